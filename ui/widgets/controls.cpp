#include "ui/widgets/controls.h"

#include "ui/theme/icons.h"

#include <QHeaderView>
#include <QLineEdit>
#include <QScrollArea>
#include <QShortcut>
#include <QSplitter>
#include <QTabBar>
#include <QTableView>
#include <QToolButton>

namespace headgate {

QLabel *plainLabel(const QString &name)
{
    auto *label = new QLabel;
    label->setObjectName(name);
    label->setTextFormat(Qt::PlainText);
    label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    return label;
}

QLabel *paragraph(const QString &name, const QString &text)
{
    QLabel *label = plainLabel(name);
    label->setWordWrap(true);
    label->setText(text);
    return label;
}

QLabel *mistakeLabel(const QString &name)
{
    QLabel *label = paragraph(name);
    QPalette red = label->palette();
    red.setColor(QPalette::WindowText, Theme::colorOf(Tone::Refused));
    label->setPalette(red);
    label->setMinimumHeight(2 * label->fontMetrics().height());
    return label;
}

QPushButton *button(const QString &name, const QString &text, const std::function<void()> &onClick,
                    ButtonLook look)
{
    auto *made = new QPushButton(text);
    made->setObjectName(name);
    setLook(*made, look);
    QObject::connect(made, &QPushButton::clicked, made, onClick);
    return made;
}

QToolButton *foldButton(const QString &name, const QString &text)
{
    auto *made = new QToolButton;
    made->setObjectName(name);
    made->setText(text);
    made->setCheckable(true);
    made->setAutoRaise(true);
    made->setFocusPolicy(Qt::StrongFocus);
    made->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    made->setArrowType(Qt::RightArrow);
    QObject::connect(made, &QToolButton::toggled, made,
                     [made](bool isOpen) { made->setArrowType(isOpen ? Qt::DownArrow : Qt::RightArrow); });
    return made;
}

QScrollArea *scrolling(QWidget *content)
{
    auto *area = new QScrollArea;
    area->setWidget(content);
    area->setWidgetResizable(true);
    area->setFrameShape(QFrame::NoFrame);
    area->setFocusPolicy(Qt::NoFocus);
    area->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    content->setAutoFillBackground(false);
    area->viewport()->setAutoFillBackground(false);
    return area;
}

QTabBar *segments(const QString &name, const QString &accessibleName, const QStringList &choices)
{
    auto *bar = new QTabBar;
    bar->setObjectName(name);
    bar->setAccessibleName(accessibleName);
    bar->setExpanding(false);
    bar->setDrawBase(false);
    bar->setUsesScrollButtons(false);
    bar->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    for (const QString &choice : choices)
        bar->addTab(choice);
    return bar;
}

QLineEdit *searchField(const QString &name, const QString &hint)
{
    auto *field = new QLineEdit;
    field->setObjectName(name);
    field->setAccessibleName(hint);
    field->setPlaceholderText(hint);
    field->setClearButtonEnabled(true);
    field->addAction(iconNamed("search", Tone::Muted), QLineEdit::LeadingPosition);
    return field;
}

void makeFindTarget(QLineEdit &field)
{
    QObject::connect(new QShortcut(QKeySequence::Find, &field), &QShortcut::activated, &field, [&field] {
        field.setFocus();
        field.selectAll();
    });
}

QSplitter *splitter(const QString &name, Qt::Orientation orientation,
                    std::initializer_list<std::pair<QWidget *, int>> partsAndWeights)
{
    auto *made = new QSplitter(orientation);
    made->setObjectName(name);
    made->setChildrenCollapsible(false);
    QList<int> sizes;
    for (const auto &[part, weight] : partsAndWeights) {
        made->addWidget(part);
        sizes += 1000 * weight;
    }
    made->setSizes(sizes);
    return made;
}

QHBoxLayout *rowOf(std::initializer_list<QWidget *> widgets)
{
    auto *row = new QHBoxLayout;
    row->setContentsMargins({});
    row->setSpacing(Space::small);
    for (QWidget *widget : widgets)
        widget ? row->addWidget(widget) : row->addStretch();
    return row;
}

QVBoxLayout *columnIn(QWidget *parent, int spacing)
{
    auto *column = new QVBoxLayout(parent);
    column->setContentsMargins({});
    column->setSpacing(spacing);
    return column;
}

QTableView *rowTable(const QString &name, const QString &accessibleName, QAbstractItemModel *model,
                     std::initializer_list<int> widths)
{
    auto *table = new QTableView;
    table->setObjectName(name);
    table->setAccessibleName(accessibleName);
    table->setModel(model);
    table->setSelectionBehavior(QAbstractItemView::SelectRows);
    table->setSelectionMode(QAbstractItemView::SingleSelection);
    table->setShowGrid(false);
    table->setWordWrap(false);
    table->setAlternatingRowColors(true);
    table->setTabKeyNavigation(false);
    table->verticalHeader()->hide();
    table->verticalHeader()->setMinimumSectionSize(0);
    table->verticalHeader()->setDefaultSectionSize(table->fontMetrics().height() + Space::small);
    QHeaderView *header = table->horizontalHeader();
    header->setObjectName(name + "Columns");
    header->setStretchLastSection(true);
    header->setHighlightSections(false);
    header->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    int column = 0;
    for (const int digits : widths)
        table->setColumnWidth(column++, digits * table->fontMetrics().horizontalAdvance('0'));
    return table;
}

} // namespace headgate
