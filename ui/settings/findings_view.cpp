#include "ui/settings/findings_view.h"

#include "ui/theme/icons.h"
#include "ui/widgets/controls.h"

#include <QGridLayout>
#include <QLabel>

namespace headgate {

FindingsView::FindingsView(const QString &name, Subjects subjects, QWidget *parent)
    : QWidget(parent), m_subjects(subjects), m_rows(new QGridLayout(this))
{
    setObjectName(name);
    setAccessibleName(tr("Test results"));
    m_rows->setContentsMargins({});
    m_rows->setColumnStretch(1, 1);
}

void FindingsView::check(const SettingsChecker &checker, const Node &settings, std::string_view section,
                         CheckInputs inputs)
{
    clear();
    addRow(iconNamed("more", Tone::Muted), tr("Testing…"));
    m_check = std::make_unique<QObject>();
    const auto show = [this](const std::vector<Finding> &findings) {
        removeRows();
        for (const Finding &finding : findings)
            addFinding(finding);
    };
    checker.check(settings, section, *m_check, show, std::move(inputs));
}

void FindingsView::showProblem(const QString &text)
{
    clear();
    addFinding({{}, false, text.toStdString()});
}

void FindingsView::clear()
{
    m_check.reset();
    removeRows();
}

void FindingsView::addFinding(const Finding &finding)
{
    QString text = QString::fromStdString(finding.detail);
    if (!text.isEmpty() && text.front().isLower())
        text[0] = text.front().toUpper();
    if (m_subjects == Subjects::Shown && !finding.subject.empty())
        text = QString::fromStdString(finding.subject) + '\n' + text;
    addRow(finding.ok ? iconNamed("check", Tone::Good) : iconNamed("warning", Tone::Warning), text);
    m_rows->itemAt(m_rows->count() - 2)->widget()->setAccessibleName(finding.ok ? tr("Fine") : tr("Problem"));
}

void FindingsView::addRow(const QIcon &icon, const QString &text)
{
    const int row = m_rows->count() / 2;
    auto *mark = new QLabel;
    mark->setPixmap(icon.pixmap(16));
    QLabel *words = paragraph({}, text);
    m_rows->addWidget(mark, row, 0, Qt::AlignTop);
    m_rows->addWidget(words, row, 1);
    setAccessibleDescription(row == 0 ? text : accessibleDescription() + '\n' + text);
}

void FindingsView::removeRows()
{
    qDeleteAll(findChildren<QLabel *>());
    setAccessibleDescription({});
}

} // namespace headgate
