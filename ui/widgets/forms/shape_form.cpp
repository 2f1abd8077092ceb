#include "ui/widgets/forms/shape_form.h"

#include <QCheckBox>
#include <QCoreApplication>
#include <QFormLayout>
#include <QLineEdit>
#include <QScrollArea>
#include <QTimer>
#include <QToolButton>

namespace headgate {
namespace {

using Kind = Shape::Kind;

template <typename Layout>
Layout *bareLayout()
{
    auto *layout = new Layout(new QWidget);
    layout->setContentsMargins({});
    layout->setSpacing(4);
    return layout;
}

/// The field of an `Either`'s record that the simple form stands for, if there is one. For a list, the record
/// begins with a field for one item, and then has one for several.
const Field *mainField(const Shape &either, const Node &value)
{
    const std::vector<Field> &fields = either.parts[1].fields;
    if (either.parts[0].kind == Kind::List && fields.size() > 1 && fields[1].shape.kind == Kind::List)
        return &fields[value.kind == Node::Kind::List || value.find(fields[1].name) ? 1 : 0];
    const auto found = std::ranges::find(fields, Presence::Required, &Field::presence);
    return found == fields.end() ? nullptr : &*found;
}

QLabel *headingOf(const QString &text)
{
    auto *label = new QLabel(text);
    QFont strong;
    strong.setWeight(QFont::DemiBold);
    label->setFont(strong);
    label->setForegroundRole(QPalette::Link);
    label->setContentsMargins(0, 8, 0, 2);
    return label;
}

Node blankOf(const Shape &shape)
{
    if (shape.kind == Kind::Record || shape.kind == Kind::Map)
        return Node::ofMap();
    return shape.kind == Kind::List ? Node::ofList() : Node::ofText("");
}

} // namespace

ShapeForm::ShapeForm(const Shape &shape, Hints hints) : m_shape(shape), m_hints(std::move(hints))
{
    auto *layout = new QVBoxLayout(this);
    layout->addStretch(1);
    refresh();
}

void ShapeForm::setValue(const Node &value, const QString &root)
{
    if (root == m_root && value == this->value() && !mistake())
        return;
    m_value = FormValue(value);
    m_root = root;
    refresh();
}

std::optional<Error> ShapeForm::mistake() const
{
    for (const Place &place : m_places) {
        if (!place.mistake.isEmpty())
            return Error{.message = place.mistake.toStdString(), .field = textOf(place.path).toStdString()};
    }
    return std::nullopt;
}

void ShapeForm::refresh()
{
    QString focus;
    if (m_content) {
        if (m_content->isAncestorOf(window()->focusWidget())) {
            focus = window()->focusWidget()->objectName();
            setFocus();
        }
        // One of its widgets may be what is calling.
        m_content->setParent(nullptr);
        m_content->deleteLater();
    }
    m_places.clear();
    m_named.clear();
    m_hidden.clear();
    m_content = build(m_shape, {}, {});
    static_cast<QBoxLayout *>(layout())->insertWidget(0, m_content);
    m_content->show();

    // New widgets come last in the window's tab order, wherever they stand.
    QWidget *previous = this;
    setFocusPolicy(Qt::ClickFocus);
    for (const Named &named : m_named) {
        setTabOrder(previous, named.widget);
        previous = named.widget;
        if (auto *syntax =
                previous->parentWidget()->findChild<QWidget *>("syntax", Qt::FindDirectChildrenOnly))
            setTabOrder(std::exchange(previous, syntax), syntax);
        if (!focus.isEmpty() && named.widget->objectName() == focus)
            named.widget->setFocus();
    }
}

bool ShapeForm::showError(const Error &error)
{
    clearError();
    const Place *place = placeOf(QString::fromStdString(error.field));
    if (!place)
        return false;
    place->error->say(place->mistake.isEmpty() ? QString::fromStdString(error.message) : place->mistake);
    for (const Named &named : m_named) {
        if (named.suffix == ":more" && (textOf(place->path) + '/').startsWith(textOf(named.path) + '/'))
            static_cast<QToolButton *>(named.widget)->setChecked(true);
    }
    return true;
}

void ShapeForm::clearError()
{
    for (const Place &place : m_places)
        place.error->say(place.mistake);
}

void ShapeForm::focusField(const QString &path)
{
    const Place *place = placeOf(path);
    if (!place)
        return;
    const auto first = std::find_if(m_named.begin(), m_named.end(), [place](const Named &named) {
        return place->widget->isAncestorOf(named.widget);
    });
    if (first == m_named.end())
        return;
    first->widget->setFocus();
    for (QWidget *outer = parentWidget(); outer; outer = outer->parentWidget()) {
        // New widgets have their places only after the next layout.
        if (auto *area = qobject_cast<QScrollArea *>(outer))
            QTimer::singleShot(0, first->widget,
                               [area, input = first->widget] { area->ensureWidgetVisible(input); });
    }
}

QString ShapeForm::textOf(const Path &path) const
{
    const QString rest = QString::fromStdString(m_value.textOf(path));
    return m_root.isEmpty() || path.empty() ? m_root + rest : m_root + '/' + rest;
}

FieldHint ShapeForm::hintFor(const Path &path) const
{
    return m_hints ? m_hints(textOf(path)) : FieldHint();
}

const ShapeForm::Place *ShapeForm::placeOf(const QString &field) const
{
    const Place *nearest = nullptr;
    for (const Place &place : m_places) {
        const QString path = textOf(place.path);
        if ((path.isEmpty() || (field + '/').startsWith(path + '/')) &&
            (!nearest || place.path.size() >= nearest->path.size()))
            nearest = &place;
    }
    return nearest;
}

void ShapeForm::name(QWidget *widget, const Path &path, const QString &suffix, const Caption &caption)
{
    widget->setObjectName(textOf(path) + suffix);
    widget->setAccessibleName(caption.name);
    widget->setAccessibleDescription(caption.help);
    widget->setToolTip(plainToolTip(caption.help.isEmpty() ? caption.name : caption.help));
    m_named.push_back({path, suffix, widget});
}

void ShapeForm::edited()
{
    for (const Named &named : m_named)
        named.widget->setObjectName(textOf(named.path) + named.suffix);
    for (const Place &place : m_places)
        place.error->setObjectName(textOf(place.path) + ":error");
    if (std::any_of(m_hidden.begin(), m_hidden.end(),
                    [this](const auto &was) { return hintFor(was.first).hidden != was.second; }))
        refresh();
    Q_EMIT changed();
}

void ShapeForm::restructured(const QString &focus)
{
    refresh();
    focusField(focus);
    Q_EMIT changed();
}

void ShapeForm::setMistake(std::size_t place, const QString &message)
{
    if (std::exchange(m_places[place].mistake, message) != message)
        m_places[place].error->say(message);
}

QWidget *ShapeForm::build(const Shape &shape, const Path &path, const Caption &caption)
{
    auto *layout = bareLayout<QVBoxLayout>();
    layout->setSpacing(2);
    auto *error = new ErrorLabel;
    error->setObjectName(textOf(path) + ":error");
    const std::size_t place = m_places.size();
    m_places.push_back({path, layout->parentWidget(), error});
    if (fitsOneInput(shape))
        layout->addWidget(buildInput(shape, path, caption, place));
    else if (shape.kind == Kind::Record)
        layout->addWidget(buildRecord(shape, path));
    else if (shape.kind == Kind::Either)
        layout->addWidget(buildEither(shape, path, caption));
    else
        layout->addWidget(buildEntries(shape, path, caption, place));
    layout->insertWidget(shape.kind == Kind::Record ? 0 : 1, error);
    if (fitsOneInput(shape) && !caption.help.isEmpty())
        error->setHelp(caption.help);
    return layout->parentWidget();
}

QWidget *ShapeForm::buildInput(const Shape &shape, const Path &path, const Caption &caption,
                               std::size_t place)
{
    const bool isEntry = !path.empty() && std::holds_alternative<std::size_t>(path.back());
    QWidget *widget =
        makeInput(shape, m_value.at(path), hintFor(path), [=, this, &shape](Result<Node> typed) {
            setMistake(place, typed ? QString() : QString::fromStdString(typed.error().text()));
            if (typed)
                m_value.put(path,
                            isEntry && typed->kind == Node::Kind::Null ? blankOf(shape) : *std::move(typed));
            edited();
        });
    name(widget->focusProxy() ? widget->focusProxy() : widget, path, {}, caption);
    return widget;
}

QWidget *ShapeForm::buildRecord(const Shape &shape, const Path &path)
{
    auto *layout = bareLayout<QFormLayout>();
    layout->setHorizontalSpacing(16);
    layout->setVerticalSpacing(8);
    layout->setFieldGrowthPolicy(QFormLayout::AllNonFixedFieldsGrow);
    for (const Field &field : shape.fields) {
        const Path inner = below(path, field.name);
        const FieldHint hint = hintFor(inner);
        if (m_hidden.emplace_back(inner, hint.hidden).second)
            continue;
        if (!hint.heading.isEmpty())
            layout->addRow(headingOf(hint.heading));
        const Caption caption{captionOf(field.name),
                              QCoreApplication::translate("Shape", field.help.c_str())};
        auto *label = new QLabel(caption.name);
        label->setToolTip(plainToolTip(caption.help));
        label->setMinimumHeight(label->fontMetrics().height() + 8);
        label->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
        if (field.presence == Presence::Required) {
            QFont bold;
            bold.setBold(true);
            label->setFont(bold);
        }
        const bool folds = field.shape.kind == Kind::Record && field.presence == Presence::Optional;
        layout->addRow(label,
                       folds ? buildFolded(field, inner, caption) : build(field.shape, inner, caption));
    }
    return layout->parentWidget();
}

QWidget *ShapeForm::buildFolded(const Field &field, const Path &path, const Caption &caption)
{
    auto *layout = bareLayout<QVBoxLayout>();
    QToolButton *more = button(QString(caption.help).replace('&', "&&"), path, ":more", caption);
    more->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    more->setCheckable(true);
    more->setAutoRaise(true);
    more->setMinimumWidth(1);
    QWidget *inner = build(field.shape, path, caption);
    layout->addWidget(more);
    layout->addWidget(inner);
    const auto unfold = [more, inner](bool isOpen) {
        more->setArrowType(isOpen ? Qt::DownArrow : Qt::RightArrow);
        inner->setVisible(isOpen);
    };
    more->setChecked(!m_value.at(path).children.empty() || m_unfolded.contains(textOf(path)));
    unfold(more->isChecked());
    connect(more, &QToolButton::toggled, this, [this, unfold, path](bool isOpen) {
        unfold(isOpen);
        if (isOpen)
            m_unfolded.insert(textOf(path));
        else
            m_unfolded.remove(textOf(path));
    });
    return layout->parentWidget();
}

QWidget *ShapeForm::buildEither(const Shape &shape, const Path &path, const Caption &caption)
{
    const bool isDetailed = m_value.at(path).kind == Node::Kind::Map;
    auto *layout = bareLayout<QHBoxLayout>();
    layout->addWidget(build(shape.parts[isDetailed ? 1 : 0], path, caption), 1);
    auto *detailed = new QCheckBox(tr("In detail"));
    detailed->setChecked(isDetailed);
    name(detailed, path, ":detailed", {tr("%1 in detail").arg(caption.name), caption.help});
    layout->addWidget(detailed, 0, Qt::AlignTop);
    connect(detailed, &QCheckBox::toggled, this, [this, &shape, path](bool wantsRecord) {
        const Node &was = m_value.at(path);
        const Field *main = mainField(shape, was);
        if (wantsRecord)
            m_value.put(path, main ? Node::ofMap({{main->name, was}}) : Node::ofMap());
        else
            m_value.put(path, main ? was[main->name] : Node());
        restructured(textOf(path));
    });
    return layout->parentWidget();
}

QWidget *ShapeForm::buildEntries(const Shape &shape, const Path &path, const Caption &caption,
                                 std::size_t place)
{
    const bool isMap = shape.kind == Kind::Map;
    const Shape &entry = shape.parts[0];
    auto *layout = bareLayout<QVBoxLayout>();
    for (std::size_t i = 0; i < m_value.at(path).items().size(); ++i) {
        auto *frame = new QFrame;
        auto *row = new QHBoxLayout(frame);
        row->setSpacing(4);
        if (entry.kind == Kind::Record)
            frame->setFrameShape(QFrame::StyledPanel);
        else
            row->setContentsMargins({});
        if (isMap)
            row->addWidget(buildName(path, i, caption, place), 1, Qt::AlignTop);
        row->addWidget(build(entry, below(path, i), {tr("%1, entry %2").arg(caption.name).arg(i + 1), {}}),
                       entry.kind == Kind::Either ? 5 : 2);
        addEntryButtons(row, path, i, !isMap);
        layout->addWidget(frame);
    }
    QToolButton *add = button(tr("Add"), path, ":add", {tr("Add to %1").arg(caption.name), caption.help});
    auto *help = new QLabel(caption.help);
    help->setTextFormat(Qt::PlainText);
    help->setForegroundRole(QPalette::PlaceholderText);
    help->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    auto *last = new QHBoxLayout;
    last->addWidget(add);
    last->addWidget(help, 1);
    layout->addLayout(last);
    connect(add, &QToolButton::clicked, this, [this, path, isMap, &entry] {
        const std::span<const Node> items = m_value.at(path).items();
        Node all{isMap ? Node::Kind::Map : Node::Kind::List, {}, {items.begin(), items.end()}};
        all.children.push_back(blankOf(entry));
        const std::size_t added = all.children.size() - 1;
        m_value.put(path, std::move(all));
        restructured(textOf(below(path, added)));
        if (auto *name = isMap ? findChild<QWidget *>(textOf(below(path, added)) + ":name") : nullptr)
            name->setFocus();
    });
    return layout->parentWidget();
}

QWidget *ShapeForm::buildName(const Path &map, std::size_t index, const Caption &caption, std::size_t place)
{
    const Path path = below(map, index);
    auto *edit = new QLineEdit(QString::fromStdString(m_value.at(path).name));
    edit->setPlaceholderText(tr("Name"));
    edit->setCursorPosition(0);
    suggest(edit, hintFor(map).nameSuggestions);
    name(edit, path, ":name", {tr("%1, name %2").arg(caption.name).arg(index + 1), caption.help});
    connect(edit, &QLineEdit::textChanged, this, [=, this](const QString &text) {
        const std::string wanted = text.trimmed().toStdString();
        const Node *holder = wanted.empty() ? nullptr : m_value.at(map).find(wanted);
        const bool isTaken = holder && holder != &m_value.at(path);
        setMistake(place, isTaken ? tr("There is already an entry named “%1”.").arg(text) : QString());
        if (!isTaken)
            m_value.reach(path).name = wanted;
        edited();
    });
    return edit;
}

void ShapeForm::addEntryButtons(QBoxLayout *row, const Path &path, std::size_t index, bool isOrdered)
{
    if (isOrdered) {
        QToolButton *up = button("↑", below(path, index), ":up", {tr("Move up"), {}});
        up->setEnabled(index > 0);
        row->addWidget(up, 0, Qt::AlignTop);
        connect(up, &QToolButton::clicked, this, [this, path, index] {
            std::vector<Node> &items = m_value.reach(path).children;
            std::swap(items[index - 1], items[index]);
            restructured(textOf(below(path, index - 1)));
        });
    }
    QToolButton *remove = button("×", below(path, index), ":remove", {tr("Remove"), {}});
    row->addWidget(remove, 0, Qt::AlignTop);
    connect(remove, &QToolButton::clicked, this, [this, path, index] {
        std::vector<Node> &items = m_value.reach(path).children;
        if (items.size() <= 1)
            m_value.put(path, {});
        else
            items.erase(items.begin() + static_cast<std::ptrdiff_t>(index));
        restructured(textOf(path));
    });
}

QToolButton *ShapeForm::button(const QString &text, const Path &path, const QString &suffix,
                               const Caption &caption)
{
    auto *made = new QToolButton;
    made->setText(text);
    name(made, path, suffix, caption);
    return made;
}

} // namespace headgate
