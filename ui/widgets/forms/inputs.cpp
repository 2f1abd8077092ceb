#include "ui/widgets/forms/inputs.h"

#include "core/config/document/json.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QCoreApplication>
#include <QFileDialog>
#include <QFontDatabase>
#include <QLineEdit>
#include <QMenu>
#include <QPainter>
#include <QPlainTextEdit>
#include <QRegularExpression>
#include <QStyle>
#include <QWheelEvent>

namespace headgate {
namespace {

using Kind = Shape::Kind;

struct Inputs {
    Q_DECLARE_TR_FUNCTIONS(Inputs)
};

/// Scrolling a form must not change the choice that passes under the pointer.
class ChoiceBox final : public QComboBox {
public:
    ChoiceBox() { setFocusPolicy(Qt::StrongFocus); }

private:
    void wheelEvent(QWheelEvent *event) override { event->ignore(); }
};

QStringList textsOf(const std::vector<std::string> &words)
{
    QStringList texts;
    for (const std::string &word : words)
        texts << QString::fromStdString(word);
    return texts;
}

/// Items are separated by commas. One that holds a comma stands in quotation marks, as in CSV.
QString joinItems(QStringList items)
{
    for (QString &item : items) {
        if (item.isEmpty() || item.contains(',') || item.contains('"') || item != item.trimmed())
            item = '"' + item.replace('"', "\"\"") + '"';
    }
    return items.join(", ");
}

QStringList splitItems(const QString &line)
{
    static const QRegularExpression item(R"re(\s*"((?:[^"]|"")*+)"\s*(?:,|$)|([^,\r\n]+))re");
    QStringList items;
    for (const QRegularExpressionMatch &match : item.globalMatch(line)) {
        if (match.hasCaptured(1))
            items << match.captured(1).replace("\"\"", "\"");
        else if (const QString bare = match.captured(2).trimmed(); !bare.isEmpty())
            items << bare;
    }
    return items;
}

/// In a grey that shows on light and dark, so it need not follow the palette.
QIcon arrowIcon()
{
    QPixmap picture(64, 64);
    picture.fill(Qt::transparent);
    QPainter painter(&picture);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(QColor(0x808080));
    painter.drawPolygon(QPolygon({QPoint(14, 24), QPoint(50, 24), QPoint(32, 44)}));
    painter.end();
    return picture;
}

/// Calls `fill` each time that the operator asks for the menu, by its button or by Alt+Down.
void addMenu(QLineEdit *edit, const std::function<void(QMenu &)> &fill)
{
    QAction *open = edit->addAction(arrowIcon(), QLineEdit::TrailingPosition);
    open->setText(Inputs::tr("Choose"));
    open->setShortcut(Qt::ALT | Qt::Key_Down);
    open->setShortcutContext(Qt::WidgetShortcut);
    QObject::connect(open, &QAction::triggered, edit, [edit, fill] {
        auto *menu = new QMenu(edit);
        menu->setAttribute(Qt::WA_DeleteOnClose);
        menu->setMinimumWidth(edit->width());
        fill(*menu);
        menu->popup(edit->mapToGlobal(QPoint(0, edit->height())));
    });
}

QLineEdit *lineEdit(const QString &text)
{
    auto *edit = new QLineEdit;
    edit->setMaxLength(std::numeric_limits<int>::max());
    edit->setText(text);
    edit->setCursorPosition(0);
    return edit;
}

void addFilePicker(QLineEdit *edit)
{
    QAction *browse =
        edit->addAction(edit->style()->standardIcon(QStyle::SP_DirOpenIcon), QLineEdit::TrailingPosition);
    browse->setText(Inputs::tr("Browse…"));
    QObject::connect(browse, &QAction::triggered, edit, [edit] {
        const QString path = QFileDialog::getOpenFileName(edit, edit->accessibleName());
        if (!path.isEmpty())
            edit->setText(edit->property("isList").toBool() ? joinItems(splitItems(edit->text()) << path)
                                                            : path);
    });
}

QLineEdit *textInput(const Shape &shape, const Node &value, const FieldHint &hint, const Commit &commit)
{
    QLineEdit *edit = lineEdit(QString::fromStdString(value.text));
    suggest(edit, hint.suggestions + textsOf(shape.words));
    QObject::connect(edit, &QLineEdit::textChanged, edit, [&shape, commit](const QString &text) {
        commit(text.isEmpty() ? Node() : typedAs(shape, text));
    });
    return edit;
}

QLineEdit *listInput(const Shape &item, const Node &value, const FieldHint &hint, const Commit &commit)
{
    QLineEdit *edit = lineEdit(joinItems(textsOf(value.texts())));
    edit->setProperty("isList", true);
    if (const QStringList choices = hint.suggestions + textsOf(item.words); !choices.isEmpty()) {
        addMenu(edit, [edit, choices](QMenu &menu) {
            for (const QString &choice : choices) {
                QAction *action = menu.addAction(QString(choice).replace('&', "&&"), edit, [edit, choice] {
                    QStringList items = splitItems(edit->text());
                    if (items.removeAll(choice) == 0)
                        items << choice;
                    edit->setText(joinItems(items));
                });
                action->setCheckable(true);
                action->setChecked(splitItems(edit->text()).contains(choice));
            }
        });
    }
    QObject::connect(edit, &QLineEdit::textChanged, edit,
                     [&item, commit, wasOneValue = value.isScalar()](const QString &text) {
                         std::vector<Node> items;
                         for (const QString &typed : splitItems(text))
                             items.push_back(typedAs(item, typed));
                         if (items.empty())
                             commit(Node());
                         else
                             commit(wasOneValue && items.size() == 1 ? items[0]
                                                                     : Node::ofList(std::move(items)));
                     });
    return edit;
}

QWidget *choiceInput(const Shape &shape, const Node &value, const QString &unset, const Commit &commit)
{
    auto *box = new ChoiceBox;
    box->addItem(unset.isEmpty() ? Inputs::tr("Not set") : unset, QString());
    if (shape.kind == Kind::Boolean) {
        box->addItem(Inputs::tr("Yes"), "true");
        box->addItem(Inputs::tr("No"), "false");
    }
    for (const QString &word : textsOf(shape.words))
        box->addItem(word, word);
    const QString current = QString::fromStdString(typedAs(shape, QString::fromStdString(value.text)).text);
    if (!current.isEmpty() && box->findData(current) < 0)
        box->addItem(current, current);
    box->setCurrentIndex(std::max(0, box->findData(current)));
    QObject::connect(box, &QComboBox::currentIndexChanged, box, [box, &shape, commit](int index) {
        commit(index == 0 ? Node() : typedAs(shape, box->currentData().toString()));
    });
    return box;
}

QWidget *anyInput(const Node &value, const Commit &commit)
{
    const bool isText =
        value.kind == Node::Kind::Null || (value.kind == Node::Kind::Text && !value.text.empty());
    auto *edit = new QPlainTextEdit(isText ? QString::fromStdString(value.text)
                                           : QString::fromStdString(writeJson(value)).trimmed());
    edit->setTabChangesFocus(true);
    edit->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
    const auto fit = [edit] {
        edit->setFixedHeight(std::clamp(edit->blockCount() + 1, 2, 14) * edit->fontMetrics().lineSpacing() +
                             12);
    };
    fit();
    auto *syntax = new ChoiceBox;
    syntax->setObjectName("syntax");
    syntax->setAccessibleName(Inputs::tr("Text or JSON"));
    syntax->addItems({Inputs::tr("Text"), Inputs::tr("JSON")});
    syntax->setCurrentIndex(isText ? 0 : 1);
    const auto read = [edit, syntax, commit, fit] {
        fit();
        const std::string text = edit->toPlainText().toStdString();
        if (text.empty())
            commit(Node());
        else
            commit(syntax->currentIndex() == 0 ? Node::ofText(text) : readJson(text, JsonDialect::Lenient));
    };
    QObject::connect(edit, &QPlainTextEdit::textChanged, edit, read);
    QObject::connect(syntax, &QComboBox::currentIndexChanged, edit, read);

    auto *both = new QWidget;
    auto *layout = new QHBoxLayout(both);
    layout->setContentsMargins({});
    layout->addWidget(edit, 1);
    layout->addWidget(syntax, 0, Qt::AlignTop);
    both->setFocusProxy(edit);
    return both;
}

bool isScalar(const Shape &shape)
{
    return shape.kind != Kind::Any && shape.kind != Kind::Record && shape.parts.empty();
}

} // namespace

ErrorLabel::ErrorLabel()
{
    setTextFormat(Qt::PlainText);
    setWordWrap(true);
    setTextInteractionFlags(Qt::TextSelectableByMouse);
    hide();
}

void ErrorLabel::say(const QString &message)
{
    setText(message.isEmpty() ? QString() : "⚠ " + message);
    setVisible(!message.isEmpty() || m_help);
    colour();
}

void ErrorLabel::setHelp(const QString &help)
{
    if (!std::exchange(m_help, help)) {
        QFont small = font();
        small.setPointSizeF(small.pointSizeF() * 0.9);
        setFont(small);
        setMinimumHeight(fontMetrics().height());
        show();
    }
    setToolTip(plainToolTip(help));
    update();
}

QSize ErrorLabel::minimumSizeHint() const
{
    return {0, QLabel::minimumSizeHint().height()};
}

void ErrorLabel::paintEvent(QPaintEvent *event)
{
    if (!text().isEmpty() || !m_help)
        return QLabel::paintEvent(event);
    QPainter painter(this);
    painter.setPen(palette().placeholderText().color());
    painter.drawText(rect(), Qt::AlignVCenter, fontMetrics().elidedText(*m_help, Qt::ElideRight, width()));
}

void ErrorLabel::changeEvent(QEvent *event)
{
    if (event->type() == QEvent::PaletteChange)
        colour();
    QLabel::changeEvent(event);
}

void ErrorLabel::colour()
{
    const QColor red(palette().window().color().lightness() < 128 ? 0xff9a8f : 0xb3261e);
    if (palette().windowText().color() != red) {
        QPalette colours;
        colours.setColor(QPalette::WindowText, red);
        setPalette(colours);
    }
}

bool fitsOneInput(const Shape &shape)
{
    return shape.kind == Kind::Any || isScalar(shape) ||
           (shape.kind == Kind::List && isScalar(shape.parts[0]));
}

QWidget *makeInput(const Shape &shape, const Node &value, const FieldHint &hint, const Commit &commit)
{
    if (shape.kind == Kind::Any)
        return anyInput(value, commit);
    const QString unset =
        hint.defaultValue.isEmpty() ? QString() : Inputs::tr("Default: %1").arg(hint.defaultValue);
    if (shape.kind == Kind::Choice || shape.kind == Kind::Boolean)
        return choiceInput(shape, value, unset, commit);
    QLineEdit *edit = shape.kind == Kind::List ? listInput(shape.parts[0], value, hint, commit)
                                               : textInput(shape, value, hint, commit);
    edit->setPlaceholderText(unset);
    if (hint.picksFile)
        addFilePicker(edit);
    return edit;
}

Node typedAs(const Shape &shape, const QString &text)
{
    Node typed = Node::ofText(text.toStdString());
    Result<Node> usual = conform(typed, shape);
    return usual ? *std::move(usual) : typed;
}

QString captionOf(const std::string &fieldName)
{
    static const QRegularExpression wordStart("(?<=[a-z0-9])(?=[A-Z])");
    static const QStringList abbreviations{"ca", "cors", "id", "jwks", "jwt", "tls", "url"};
    if (fieldName == "shadow")
        return Inputs::tr("Watch only");
    QString caption = QCoreApplication::translate("Shape", fieldName.c_str());
    if (caption.toStdString() != fieldName)
        return caption;
    QStringList words = caption.replace(wordStart, " ").toLower().split(' ');
    for (QString &word : words)
        word = abbreviations.contains(word) ? word.toUpper()
                                            : word.replace("ipv", "IPv").replace("urls", "URLs");
    caption = words.join(' ');
    return caption.left(1).toUpper() + caption.mid(1);
}

QString plainToolTip(const QString &text)
{
    return text.isEmpty() ? text : "<p>" + text.toHtmlEscaped() + "</p>";
}

void suggest(QLineEdit *edit, const QStringList &suggestions)
{
    if (suggestions.isEmpty())
        return;
    addMenu(edit, [edit, suggestions](QMenu &menu) {
        for (const QString &choice : suggestions)
            menu.addAction(QString(choice).replace('&', "&&"), edit,
                           [edit, choice] { edit->setText(choice); });
    });
}

} // namespace headgate
