// A sentence that wraps, in which names are strong and clients are links.
#pragma once

#include "ui/model/navigator.h"

#include <QLabel>

namespace headgate {

class Sentence final : public QLabel {
public:
    Sentence(const QString &name, Navigator &navigator);

    // `setText` takes markup, so all that is not the console's own goes through one of these.
    [[nodiscard]] static QString plain(std::string_view text);
    [[nodiscard]] static QString strong(std::string_view name);
    [[nodiscard]] static QString link(const ClientId &client);

private:
    void changeEvent(QEvent *event) override;
    void contextMenuEvent(QContextMenuEvent *event) override;

    Navigator &m_navigator;
    QString m_hoveredLink;
};

} // namespace headgate
