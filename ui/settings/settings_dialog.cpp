#include "ui/settings/settings_dialog.h"

#include "core/base/text.h"
#include "core/config/settings/settings.h"
#include "core/config/settings/settings_shape.h"
#include "ui/model/notices.h"
#include "ui/model/workspace.h"
#include "ui/settings/settings_page.h"
#include "ui/theme/icons.h"
#include "ui/widgets/banner.h"
#include "ui/widgets/forms/shape_form.h"

#include <QDialogButtonBox>
#include <QDir>
#include <QGridLayout>
#include <QKeyEvent>
#include <QListWidget>
#include <QMessageBox>
#include <QPointer>
#include <QPushButton>
#include <QStackedWidget>

namespace headgate {
namespace {

/// Each top-level field that has parts, and last a nameless one for all that have none.
std::vector<Field> pageFields()
{
    std::vector<Field> pages;
    Field general{{}, Shape::record({}), QT_TRANSLATE_NOOP("Shape", "What the gateway starts with.")};
    for (Field &field : settingsShape().fields) {
        if (!field.shape.parts.empty() || !field.shape.fields.empty())
            pages.push_back(std::move(field));
        else if (field.name != "$schema" && field.name != "version")
            general.shape.fields.push_back(std::move(field));
    }
    pages.push_back(std::move(general));
    return pages;
}

} // namespace

SettingsDialog::SettingsDialog(Workspace &workspace, SettingsChecker checker, QWidget *parent)
    : QDialog(parent), m_workspace(workspace), m_checker(std::move(checker)),
      m_original(workspace.gateway().settings().kind == Node::Kind::Map ? workspace.gateway().settings()
                                                                        : emptySettings()),
      m_sections(new QListWidget(this)), m_failure(new Banner)
{
    setObjectName("settingsDialog");
    setWindowTitle(tr("Settings"));
    m_sections->setObjectName("sections");
    m_sections->setAccessibleName(tr("Sections"));
    m_sections->setFixedWidth(fontMetrics().averageCharWidth() * 26);
    auto *stack = new QStackedWidget(this);
    for (Field &field : pageFields()) {
        const bool isTestable = contains(m_checker.sections, field.name);
        auto *page = new SettingsPage(std::move(field), m_original, isTestable);
        connect(&page->form(), &ShapeForm::changed, this, [this] { validate(); });
        connect(page, &SettingsPage::testRequested, this, [this, index = m_pages.size()] { test(index); });
        m_pages.push_back(page);
        stack->addWidget(page);
        (new QListWidgetItem(page->title(), m_sections))->setSizeHint({0, fontMetrics().height() * 2});
    }
    connect(m_sections, &QListWidget::currentRowChanged, stack, &QStackedWidget::setCurrentIndex);
    m_sections->setCurrentRow(0);

    auto *buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    buttons->button(QDialogButtonBox::Ok)->setObjectName("ok");
    buttons->button(QDialogButtonBox::Cancel)->setObjectName("cancel");
    connect(buttons, &QDialogButtonBox::accepted, this, &SettingsDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &SettingsDialog::reject);
    auto *layout = new QGridLayout(this);
    layout->addWidget(m_sections, 0, 0);
    layout->addWidget(stack, 0, 1);
    layout->addWidget(m_failure, 1, 0, 1, 2);
    layout->addWidget(buttons, 2, 0, 1, 2);
    layout->setRowStretch(0, 1);
    buttons->button(QDialogButtonBox::Ok)->setDefault(true);
    resize(940, 600);
    validate();
}

void SettingsDialog::showSection(std::string_view section)
{
    for (std::size_t i = 0; i < m_pages.size(); ++i) {
        if (m_pages[i]->holds(section))
            m_sections->setCurrentRow(static_cast<int>(i));
    }
}

void SettingsDialog::keyPressEvent(QKeyEvent *event)
{
    // Enter in one of a test's inputs runs the test, and must not press OK as well.
    const bool isEnter = event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter;
    if (!isEnter || !focusWidget() || !focusWidget()->property("runsTest").toBool())
        QDialog::keyPressEvent(event);
}

Result<Node> SettingsDialog::document() const
{
    Node settings = m_original;
    for (const SettingsPage *page : m_pages) {
        if (!page->mistake())
            page->writeTo(settings);
    }
    // The settings file is in another folder, where a relative path would mean something else.
    const Result<Node> absolute =
        conform(settings, settingsShape(QDir::current().filePath("-").toStdString()));
    const Result<Settings> read = absolute ? readSettings(*absolute) : absolute.error();
    if (!read)
        return read.error();
    return read->document;
}

std::vector<std::optional<Error>> SettingsDialog::validate()
{
    const Result<Node> whole = document();
    std::vector<std::optional<Error>> mistakes;
    for (SettingsPage *page : m_pages) {
        QListWidgetItem *item = m_sections->item(static_cast<int>(mistakes.size()));
        std::optional<Error> &mistake = mistakes.emplace_back(page->mistake());
        if (!mistake && !whole && page->holds(whole.error().field))
            mistake = whole.error();
        if (mistake)
            page->form().showError(*mistake);
        else
            page->form().clearError();
        item->setIcon(mistake ? iconNamed("warning", Tone::Warning) : QIcon());
        item->setData(Qt::AccessibleDescriptionRole, mistake ? tr("Has a mistake") : QString());
    }
    return mistakes;
}

void SettingsDialog::goTo(std::size_t page, const Error &error)
{
    m_sections->setCurrentRow(static_cast<int>(page));
    m_pages[page]->form().showError(error);
    m_pages[page]->form().focusField(QString::fromStdString(error.field));
}

void SettingsDialog::test(std::size_t page)
{
    const std::vector<std::optional<Error>> mistakes = validate();
    if (const std::optional<Error> &mistake = mistakes[page])
        return goTo(page, *mistake);
    // Mistakes on other pages do not stand in the way.
    Node settings = m_original;
    for (std::size_t i = 0; i < m_pages.size(); ++i) {
        if (!mistakes[i])
            m_pages[i]->writeTo(settings);
    }
    m_pages[page]->test(m_checker, settings, m_workspace.gateway().status().urls);
}

void SettingsDialog::accept()
{
    const std::vector<std::optional<Error>> mistakes = validate();
    for (std::size_t i = 0; i < mistakes.size(); ++i) {
        if (const std::optional<Error> &mistake = mistakes[i])
            return goTo(i, *mistake);
    }
    const Result<Node> settings = document();
    if (!settings)
        return goTo(m_pages.size() - 1, settings.error());
    if (*settings == m_original)
        return QDialog::accept();
    if (m_workspace.gateway().status().state != GatewayStatus::State::Serving) {
        m_workspace.gateway().setSettings(*settings);
        return finish();
    }
    setEnabled(false);
    m_workspace.gateway().applySettings(*settings,
                                        [self = QPointer(this)](const Result<ReloadReport> &report) {
                                            if (self)
                                                self->onApplied(report);
                                        });
}

void SettingsDialog::onApplied(const Result<ReloadReport> &report)
{
    setEnabled(true);
    if (!report)
        return m_failure->showMessage(Notices::unchanged(report.error().text()));
    if (!report->restartNeeded.empty())
        return offerRestart(report->restartNeeded);
    m_workspace.notices().tell(tr("The new settings are in force. All connections were kept."));
    finish();
}

void SettingsDialog::offerRestart(const std::vector<std::string> &fields)
{
    auto *box = new QMessageBox(QMessageBox::Question, tr("Restart the Gateway"),
                                tr("These settings take effect only when the gateway starts: %1. All others "
                                   "are in force. Restart it now?")
                                    .arg(QString::fromStdString(joined(fields, ", "))),
                                {}, this);
    box->setObjectName("restartOffer");
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->setInformativeText(tr("Open requests finish first. WebSockets are closed, and counters are kept."));
    QPushButton *restart = box->addButton(tr("&Restart Now"), QMessageBox::AcceptRole);
    restart->setObjectName("restartNow");
    QPushButton *later = box->addButton(tr("&Later"), QMessageBox::RejectRole);
    later->setObjectName("restartLater");
    box->setDefaultButton(later);
    connect(restart, &QPushButton::clicked, &m_workspace.gateway(), [workspace = &m_workspace] {
        workspace->gateway().stopThen([workspace] { workspace->start(); });
    });
    connect(box, &QDialog::finished, this, &SettingsDialog::finish);
    box->open();
}

void SettingsDialog::finish()
{
    QDialog::accept();
    Q_EMIT applied();
}

} // namespace headgate
