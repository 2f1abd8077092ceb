#include "ui/overview/chart_panel.h"

#include "ui/theme/theme.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QListWidget>

namespace headgate {
namespace {

/// Okabe and Ito's palette, whose colours stay apart for colour-blind eyes.
constexpr std::array<QRgb, 7> colors{0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x999999};

void assignColors(std::vector<ChartLine> &lines, const std::vector<ChartLine> &before)
{
    for (ChartLine &line : lines) {
        for (const ChartLine &earlier : before) {
            if (earlier.name == line.name && !line.color.isValid())
                line.color = earlier.color;
        }
    }
    const auto isUnused = [&lines](QRgb color) {
        return std::none_of(lines.begin(), lines.end(),
                            [color](const ChartLine &line) { return line.color == QColor(color); });
    };
    for (ChartLine &line : lines) {
        if (!line.color.isValid())
            line.color = *std::find_if(colors.begin(), colors.end() - 1, isUnused);
    }
}

} // namespace

ChartPanel::ChartPanel(const QString &objectName, const QString &title)
    : m_choices(new QComboBox), m_chart(new TimeChart), m_legend(new QListWidget)
{
    setObjectName(objectName);
    auto *heading = new QLabel(title);
    QFont bold = heading->font();
    bold.setBold(true);
    heading->setFont(bold);
    heading->setMinimumHeight(m_choices->sizeHint().height());
    m_choices->setAccessibleName(title);
    m_choices->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    m_choices->setMinimumContentsLength(15);
    m_chart->setAccessibleName(title);
    m_legend->setAccessibleName(tr("Legend of %1").arg(title));
    m_legend->setFrameShape(QFrame::NoFrame);
    m_legend->setWrapping(true);
    m_legend->setFlow(QListView::LeftToRight);
    m_legend->setResizeMode(QListView::Adjust);
    m_legend->setIconSize({10, 10});
    m_legend->setSelectionMode(QAbstractItemView::NoSelection);
    m_legend->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    m_legend->setFixedHeight(3 * (fontMetrics().height() + 2));

    auto *top = new QHBoxLayout;
    top->setContentsMargins(0, 0, 0, 4);
    top->addWidget(heading, 1);
    top->addWidget(m_choices);
    auto *layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addLayout(top);
    layout->addWidget(m_chart, 1);
    layout->addWidget(m_legend);

    connect(m_choices, &QComboBox::currentIndexChanged, this, &ChartPanel::choiceChanged);
    connect(m_legend, &QListWidget::itemActivated, this,
            [this](const QListWidgetItem *item) { Q_EMIT lineChosen(item->data(Qt::UserRole).toString()); });
}

void ChartPanel::setChoices(const std::vector<std::pair<QString, QString>> &choices)
{
    const QString chosen = choice();
    const QSignalBlocker quiet(m_choices);
    m_choices->clear();
    for (const auto &[text, id] : choices)
        m_choices->addItem(text, id);
    m_choices->setCurrentIndex(std::max(m_choices->findData(chosen), 0));
    m_choices->setVisible(choices.size() > 1);
}

QString ChartPanel::choice() const
{
    return m_choices->currentData().toString();
}

void ChartPanel::setContent(ChartContent content)
{
    assignColors(content.lines, m_chart->content().lines);
    const int count = static_cast<int>(content.lines.size());
    while (m_legend->count() > count)
        delete m_legend->item(count);
    for (int i = 0; i < count; ++i) {
        const ChartLine &line = content.lines[i];
        const bool isCurrent =
            !line.points.empty() && content.end - line.points.back().time <= 3 * content.step;
        const QString name = fontMetrics().elidedText(line.name, Qt::ElideMiddle, width() / 2);
        QListWidgetItem *item = i < m_legend->count() ? m_legend->item(i) : new QListWidgetItem(m_legend);
        item->setText(isCurrent ? tr("%1: %2").arg(name, line.points.back().text.section(" (", 0, 0)) : name);
        item->setToolTip(
            Theme::toolTip(isCurrent ? tr("%1: %2").arg(line.name, line.points.back().text) : line.name));
        item->setData(Qt::DecorationRole, line.color);
        item->setData(Qt::UserRole, line.name);
    }
    m_chart->setContent(std::move(content));
}

} // namespace headgate
