#include "ui/model/notices.h"

#include <QTimer>

namespace headgate {

void Notices::failSoon(const Error &error)
{
    QTimer::singleShot(0, this, [this, error] { fail(QString::fromStdString(error.text())); });
}

} // namespace headgate
