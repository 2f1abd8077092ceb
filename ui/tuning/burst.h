// Sends one request many times, a few at once, and reports each answer. Owned by the GUI thread.
#pragma once

#include "core/manage/control/tuning_values.h"

#include <QNetworkAccessManager>
#include <QNetworkRequest>

namespace headgate {

/// Deleting it abandons what is still open.
class Burst final : public QObject {
    Q_OBJECT

public:
    static constexpr int maxRequests = 1000;

    struct Reply {
        int number = 0;
        int status = 0; ///< 0 if none came.
        qint64 milliseconds = 0;
        QString detail; ///< The headers about limits, or what went wrong.
    };

    /// `listener` is a scheme, a host and a port. Nothing goes anywhere else: no proxy, and no redirect.
    Burst(const QUrl &listener, const TrialRequest &trial, int count, QObject *parent);

Q_SIGNALS:
    void answered(const headgate::Burst::Reply &answer);
    void finished();

private:
    void sendNext();

    QNetworkAccessManager m_network;
    QNetworkRequest m_request;
    QByteArray m_method;
    QByteArray m_body;
    int m_count;
    int m_sent = 0;
    int m_answered = 0;
};

} // namespace headgate
