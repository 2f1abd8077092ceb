#include "ui/tuning/log_options_dialog.h"

#include "core/observe/access_logs/access_log.h"
#include "ui/model/traffic_source.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/label.h"

#include <QDialog>
#include <QDialogButtonBox>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QRegularExpression>

namespace headgate {
namespace {

class LogOptionsDialog final : public QDialog {
    Q_DECLARE_TR_FUNCTIONS(LogOptionsDialog)

public:
    LogOptionsDialog(TrafficSource &source, QWidget *parent)
        : QDialog(parent), m_proxies(new QLineEdit(source.logProxies().join(", "))),
          m_format(new QPlainTextEdit(source.logFormat())), m_mistake(mistakeLabel("logOptionsMistake"))
    {
        setObjectName("logOptionsDialog");
        setWindowTitle(tr("How to Read Logs"));
        setAttribute(Qt::WA_DeleteOnClose);
        m_proxies->setObjectName("logProxies");
        m_proxies->setPlaceholderText("10.0.0.0/8, 192.0.2.7");
        m_format->setObjectName("logFormat");
        m_format->setTabChangesFocus(true);
        m_format->setPlaceholderText(tr("Detected for each line"));
        auto *buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
        m_accept = buttons->button(QDialogButtonBox::Ok);
        m_accept->setObjectName("readLogs");

        auto *layout = new QVBoxLayout(this);
        addField(*layout, tr("Trusted proxies"), m_proxies,
                 tr("Behind these, and those of the settings, the client is read from X-Forwarded-For. This "
                    "is --trusted-proxy."));
        layout->addSpacing(Space::medium);
        addField(*layout, tr("Log format"), m_format,
                 tr("Paste the log_format of nginx, or describe any layout with its variables. This is "
                    "--log-format."));
        layout->addWidget(m_mistake);
        layout->addWidget(buttons);
        resize(680, 360);

        connect(m_proxies, &QLineEdit::textChanged, this, &LogOptionsDialog::check);
        connect(m_format, &QPlainTextEdit::textChanged, this, &LogOptionsDialog::check);
        connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
        connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
        connect(this, &QDialog::accepted, &source,
                [this, &source] { source.readLogsWith(format(), proxies()); });
    }

private:
    static void addField(QVBoxLayout &layout, const QString &caption, QWidget *input, const QString &help)
    {
        input->setAccessibleName(caption);
        QLabel *note = paragraph({}, help);
        note->setForegroundRole(QPalette::PlaceholderText);
        for (QWidget *widget : QWidgetList{Label::heading(caption), input, note})
            layout.addWidget(widget);
    }

    [[nodiscard]] QString format() const { return m_format->toPlainText().trimmed(); }
    [[nodiscard]] QStringList proxies() const
    {
        static const QRegularExpression separator(R"([,\s]+)");
        return m_proxies->text().split(separator, Qt::SkipEmptyParts);
    }

    void check()
    {
        Status status = format().isEmpty() ? success : AccessLog::checkLogFormat(format().toStdString());
        for (const QString &proxy : proxies()) {
            if (const Result<AddressRange> range = AddressRange::parse(proxy.toStdString()); !range)
                status = range.error();
        }
        m_mistake->setText(status ? QString() : shown(status.error().message));
        m_accept->setEnabled(bool(status));
    }

    QLineEdit *m_proxies;
    QPlainTextEdit *m_format;
    QLabel *m_mistake;
    QPushButton *m_accept = nullptr;
};

} // namespace

void askHowToReadLogs(TrafficSource &source, QWidget *parent)
{
    (new LogOptionsDialog(source, parent))->open();
}

} // namespace headgate
