// A policy of the draft as a sentence, whose parts edit it. Owned by the GUI thread.
#pragma once

#include "core/config/document/node.h"

#include <QWidget>

class QPushButton;

namespace headgate {

class FlowLayout;
class LimitField;
class RouteLinks;
class SentenceChoice;
class Workspace;

/// It is set from a translated template, so each language has its own order. Another meter or another cost is
/// one more choice of its part.
class PolicySentence final : public QWidget {
    Q_OBJECT

public:
    /// With `reach`, it is for a rule that is being made: that stands for the routes, and there is no
    /// response.
    explicit PolicySentence(Workspace &workspace, QWidget *reach = nullptr);

    /// Call it again whenever the draft has changed.
    void showPolicy(const std::string &name, bool isByTier);

Q_SIGNALS:
    /// For a field of the policy that takes more than a choice.
    void detailWanted(const QString &field);
    void byTierChosen(bool isByTier);

private:
    [[nodiscard]] const Node &policy() const;
    void connectParts();
    void showChoices(bool isByTier);
    void showCalendarChoices();
    void arrange(const QStringList &templates);
    void set(const std::string &field, const Node &value, const QString &gesture = {});
    void setKind(const std::string &name, const QString &value);

    Workspace &m_workspace;
    std::string m_name;
    QWidget *m_reach;
    RouteLinks *m_routes;
    SentenceChoice *m_key;
    SentenceChoice *m_source;
    LimitField *m_limit;
    SentenceChoice *m_unit;
    SentenceChoice *m_meter;
    SentenceChoice *m_window;
    SentenceChoice *m_period;
    SentenceChoice *m_zone;
    SentenceChoice *m_alerts;
    SentenceChoice *m_queue;
    SentenceChoice *m_response;
    SentenceChoice *m_ban;
    QPushButton *m_preview;
    QPushButton *m_varyByTier;
    std::array<FlowLayout *, 2> m_lines{};
    QWidgetList m_words;
    QStringList m_templates;
};

} // namespace headgate
