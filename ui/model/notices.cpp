#include "ui/model/notices.h"

#include <QTimer>

namespace headgate {

QString Notices::unchanged(const std::string &cause)
{
    return tr("Nothing was changed: %1").arg(QString::fromStdString(cause));
}

void Notices::failSoon(const Error &error)
{
    QTimer::singleShot(0, this, [this, error] { fail(QString::fromStdString(error.text())); });
}

} // namespace headgate
