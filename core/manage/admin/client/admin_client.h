// Calls of another process's admin API. Owned by one thread with a Qt event loop.
#pragma once

#include "core/config/document/record.h"
#include "core/manage/admin/client/admin_access.h"
#include "core/manage/control/callback.h"

#include <QObject>

class QNetworkAccessManager;
class QNetworkReply;

namespace headgate {

/// `target` with the members of `parameters` as its query.
[[nodiscard]] std::string withQuery(std::string target, const Node &parameters);

class AdminClient final : public QObject {
public:
    explicit AdminClient(AdminAccess access);
    ~AdminClient() override;

    [[nodiscard]] const std::string &url() const { return m_access.url; }

    /// With a null `body`, it sends none.
    template <typename T>
    void call(const char *method, const std::string &target, const Node &body, Callback<T> done)
    {
        exchange(method, target, body, [done = std::move(done)](const Result<Node> &answer) {
            done(answer ? fromNode<T>(*answer, UnknownFields::Ignore) : answer.error());
        });
    }

    /// For an answer that is read as it comes. The reply deletes itself when it has finished.
    [[nodiscard]] QNetworkReply *send(const char *method, const std::string &target, const Node &body);
    [[nodiscard]] static int statusOf(const QNetworkReply &reply);
    [[nodiscard]] Error errorOf(QNetworkReply &reply) const;

private:
    void exchange(const char *method, const std::string &target, const Node &body, Callback<Node> done);

    AdminAccess m_access;
    QNetworkAccessManager *m_network;
};

} // namespace headgate
