// Follows the event stream of an admin API. Owned by its client's thread.
#pragma once

#include "core/manage/admin/client/admin_client.h"

#include <QPointer>

namespace headgate {

class AdminStream final : public QObject {
    Q_OBJECT

public:
    using OnEvent = std::function<void(std::string_view name, const Node &data)>;

    AdminStream(AdminClient &client, OnEvent onEvent);
    ~AdminStream() override;

    /// Events come from now on, the first of them a `status`. A link that breaks is made again.
    void follow();

Q_SIGNALS:
    /// `problem` is empty while the link is up.
    void linkChanged(const QString &problem);

private:
    void readStream(QNetworkReply &stream);
    void setLink(const QString &problem);

    AdminClient &m_client;
    OnEvent m_onEvent;
    QPointer<QNetworkReply> m_reply;
    std::string m_streamed; ///< The start of an event.
    std::optional<QString> m_linkProblem;
};

} // namespace headgate
