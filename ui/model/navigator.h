// How one part of the console leads to another, without knowing it. Owned by the GUI thread.
#pragma once

#include "core/config/policy/policy_reach.h"
#include "core/observe/telemetry/client_report.h"
#include "core/observe/telemetry/event_report.h"

#include <QObject>
#include <QPoint>

namespace headgate {

enum class Page { Overview, Clients, Events, Policies, Tiers, Tuning, Gateway };

class Navigator final : public QObject {
    Q_OBJECT

Q_SIGNALS:
    void pageRequested(headgate::Page page);
    void clientRequested(const headgate::ClientId &client);
    void clientMenuRequested(const headgate::ClientId &client, const QPoint &globalPosition);
    /// `filter` replaces that of the Events page, and `term` is added to it.
    void eventsRequested(const QString &filter);
    void termRequested(const QString &term);
    void eventRequested(const headgate::EventRow &row);
    /// `path` is as in `Error::field`, and `label` as in `Route::label`.
    void fieldRequested(const QString &path);
    void routeRequested(const QString &label);
    /// For a new rule. With no path, it starts from a recipe.
    void ruleRequested(const headgate::Reach &reach);
    void liveTrialRequested();
    /// `section` is a top-level field of the settings.
    void settingsRequested(const QString &section);
    /// The time range, the nodes or the actions have changed, so all that is on show is asked for anew.
    void outdated();
};

} // namespace headgate
