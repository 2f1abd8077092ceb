#include "ui/shell/range_picker.h"

#include "ui/model/workspace.h"
#include "ui/theme/icons.h"
#include "ui/widgets/controls.h"

#include <QComboBox>
#include <QDateTimeEdit>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>

namespace headgate {

RangePicker::RangePicker(Workspace &workspace)
    : m_workspace(workspace), m_back(button("rangeBack", {}, [this] { m_workspace.time().goBack(); })),
      m_ranges(new QComboBox),
      m_live(button(
          "rangeLive", tr("Go live"), [this] { m_workspace.time().goLive(); }, ButtonLook::Primary))
{
    m_back->setIcon(iconNamed("back"));
    m_back->setFixedWidth(m_live->sizeHint().height());
    m_back->setShortcut(QKeySequence::Back);
    m_back->setAccessibleName(tr("Back to the range before"));
    m_back->setToolTip(m_back->accessibleName());
    m_ranges->setObjectName("range");
    m_ranges->setAccessibleName(tr("Time span"));
    m_ranges->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    m_ranges->setMaxVisibleItems(12);
    setLayout(rowOf({m_back, m_ranges, m_live}));
    connect(m_ranges, &QComboBox::activated, this, [this](int index) {
        if (const QVariant minutes = m_ranges->itemData(index); minutes.isValid())
            m_workspace.time().choose({minutes.toInt() * 1min});
        else if (index == m_ranges->count() - 1)
            askForTimes();
    });
    connect(&workspace.time(), &TimeSelection::changed, this, &RangePicker::refresh);
    refresh();
}

void RangePicker::refresh()
{
    const TimeSelection &time = m_workspace.time();
    const TimeRange &range = time.range();
    m_ranges->clear();
    if (range.from && range.to) {
        const bool hasSeconds = *range.to - *range.from < 10min;
        m_ranges->addItem(tr("%1 to %2")
                              .arg(Format::time(*range.from, m_workspace.health().now(), hasSeconds),
                                   Format::time(*range.to, *range.from, hasSeconds)));
    }
    for (const auto &[text, minutes] : {std::pair(tr("Last 5 minutes"), 5),
                                        {tr("Last 15 minutes"), 15},
                                        {tr("Last hour"), 60},
                                        {tr("Last 6 hours"), 6 * 60},
                                        {tr("Last 24 hours"), 24 * 60},
                                        {tr("Last 7 days"), 7 * 24 * 60},
                                        {tr("Last 14 days"), 14 * 24 * 60}})
        m_ranges->addItem(text, minutes);
    m_ranges->addItem(tr("From… to…"));
    m_ranges->setCurrentIndex(time.isLive() ? m_ranges->findData(int(range.span / 1min)) : 0);
    m_back->setVisible(time.canGoBack());
    m_live->setVisible(!time.isLive());
}

void RangePicker::askForTimes()
{
    const TimeRange &range = m_workspace.time().range();
    const WallTime now = m_workspace.health().now();
    auto *dialog = new QDialog(this);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(tr("Choose a Time Range"));
    auto *form = new QFormLayout(dialog);
    const auto addTime = [form](const QString &name, const QString &caption, WallTime time) {
        auto *input = new QDateTimeEdit(dateTimeOf(startOfStep(time, 1min)));
        input->setObjectName(name);
        input->setDisplayFormat("yyyy-MM-dd HH:mm");
        input->setCalendarPopup(true);
        form->addRow(caption, input);
        return [input] { return WallTime(input->dateTime().toSecsSinceEpoch() * 1s); };
    };
    const auto from = addTime("rangeFrom", tr("&From"), range.from.value_or(now - range.span));
    const auto to = addTime("rangeTo", tr("&To"), range.to.value_or(now) + 59s);
    QLabel *mistake = paragraph("rangeMistake");
    mistake->setMinimumSize(fontMetrics().averageCharWidth() * 45, 2 * fontMetrics().height());
    auto *buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    form->addRow(mistake);
    form->addRow(buttons);
    connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    connect(buttons, &QDialogButtonBox::accepted, dialog, [=, this] {
        if (from() >= to())
            return mistake->setText(tr("The range must end after it starts."));
        if (from() > m_workspace.health().now() || from() < now - Timeframe::longestKept)
            return mistake->setText(
                tr("The range must start within the last 14 days, which is what history keeps."));
        m_workspace.time().choose({.from = from(), .to = to()});
        dialog->accept();
    });
    connect(dialog, &QDialog::finished, this, &RangePicker::refresh);
    dialog->open();
}

} // namespace headgate
