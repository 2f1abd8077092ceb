// Control of a gateway in another process, through its admin API. Owned by one thread with a Qt event loop.
#pragma once

#include "core/manage/admin/client/admin_stream.h"
#include "core/manage/control/control.h"

namespace headgate {

class RemoteControl final : public Control {
public:
    explicit RemoteControl(AdminAccess access);
    ~RemoteControl() override;

    /// Signals come once this is followed, the running policy among the first.
    [[nodiscard]] AdminStream &stream() { return m_stream; }
    void readStatus(Callback<GatewayStatus> done);
    void reload(const ReloadRequest &request, const Author &author, Callback<ReloadReport> done);

    [[nodiscard]] Monitoring &monitoring() override;
    [[nodiscard]] Reports &reports() override;
    [[nodiscard]] PolicyControl &policy() override;
    [[nodiscard]] ActionControl &actions() override;
    [[nodiscard]] Tuning &tuning() override;
    [[nodiscard]] ApiKeyControl &apiKeys() override;
    [[nodiscard]] UsageReports &usage() override;
    [[nodiscard]] BanControl &bans() override;

private:
    struct Parts;

    void onEvent(std::string_view name, const Node &data);

    AdminClient m_client;
    std::unique_ptr<Parts> m_parts;
    AdminStream m_stream;
};

} // namespace headgate
