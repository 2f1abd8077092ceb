#include "ui/settings/settings_page.h"

#include "core/base/text.h"
#include "ui/settings/findings_view.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/forms/shape_form.h"

#include <QCoreApplication>
#include <QFileInfo>
#include <QFormLayout>
#include <QGroupBox>
#include <QLineEdit>
#include <QPushButton>
#include <QRegularExpression>
#include <QScrollArea>

namespace headgate {
namespace {

/// Something that the operator types for a section's test. It is never stored.
struct TestInput {
    std::string_view section;
    const char *name;
    const char *label;
    const char *example;
    std::string CheckInputs::*value;
    bool isSecret = false;
};

constexpr std::array testInputs{
    TestInput{"trustedProxies", "testPeer", QT_TRANSLATE_NOOP("headgate::SettingsPage", "Connection from"),
              QT_TRANSLATE_NOOP("headgate::SettingsPage", "An address, such as 10.0.0.5"),
              &CheckInputs::peer},
    TestInput{"trustedProxies", "testForwardedFor", QT_TRANSLATE_NOOP("headgate::SettingsPage", "Its header"),
              QT_TRANSLATE_NOOP("headgate::SettingsPage", "Such as 203.0.113.7, 10.0.0.9"),
              &CheckInputs::forwardedFor},
    TestInput{"jwt", "testToken", QT_TRANSLATE_NOOP("headgate::SettingsPage", "Token"),
              QT_TRANSLATE_NOOP("headgate::SettingsPage", "Paste one to verify it. It is not kept."),
              &CheckInputs::token, true},
};

bool namesFile(const QString &path)
{
    static const QRegularExpression pattern(R"((File|Files|Files/\d+|^policy)$)");
    // An upstream's name is the operator's choice, and says nothing of its kind.
    return pattern.match(path).hasMatch() && path.section('/', 0, -2) != "upstreams";
}

FieldHint hintFor(const QString &path)
{
    FieldHint hint{.picksFile = namesFile(path)};
    if (path == "upstreams")
        hint.nameSuggestions = QStringList{"default"};
    return hint;
}

void collectFiles(const Node &node, const QString &path, std::map<std::string, QString> &fieldOfFile)
{
    if (node.isScalar() && namesFile(path))
        fieldOfFile.emplace(node.text, path);
    for (const Node &child : node.children) {
        const QString step = QString::fromStdString(
            node.kind == Node::Kind::Map ? child.name : concat(&child - node.children.data()));
        collectFiles(child, path.isEmpty() ? step : path + '/' + step, fieldOfFile);
    }
}

} // namespace

SettingsPage::SettingsPage(Field field, const Node &settings, bool isTestable)
    : m_field(std::move(field)), m_original(settings), m_form(new ShapeForm(m_field.shape, hintFor))
{
    const QString name = QString::fromStdString(m_field.name);
    setObjectName(name.isEmpty() ? "general:page" : name + ":page");
    m_form->setValue(name.isEmpty() ? settings : settings[m_field.name], name);
    m_form->layout()->setContentsMargins(0, 0, 6, 0);

    QLabel *heading = paragraph({}, title());
    QFont font = heading->font();
    font.setPointSizeF(font.pointSizeF() * 1.3);
    font.setWeight(QFont::DemiBold);
    heading->setFont(font);
    auto *scroll = new QScrollArea;
    scroll->setFrameShape(QFrame::NoFrame);
    scroll->setFocusPolicy(Qt::NoFocus);
    scroll->setWidgetResizable(true);
    scroll->setWidget(m_form);

    auto *layout = new QVBoxLayout(this);
    layout->setContentsMargins(6, 0, 0, 0);
    layout->addWidget(heading);
    layout->addWidget(paragraph({}, QCoreApplication::translate("Shape", m_field.help.c_str())));
    if (name == "listen" || name == "upstreams")
        layout->addWidget(paragraph({}, tr("For an entry’s TLS and other settings, tick “In detail”.")));
    if (auto *list = m_form->findChild<QLineEdit *>(name); list && m_field.shape.kind == Shape::Kind::List)
        list->setPlaceholderText(tr("One or more, with commas between them"));
    layout->addWidget(scroll, 1);
    if (isTestable)
        addTest(*layout);
}

void SettingsPage::addTest(QBoxLayout &layout)
{
    const QString name = QString::fromStdString(m_field.name);
    auto *box = new QGroupBox(tr("Try these settings"));
    layout.addWidget(box);
    auto *rows = new QFormLayout(box);
    m_findings = new FindingsView(name + ":findings", FindingsView::Subjects::Shown);
    connect(m_form, &ShapeForm::changed, m_findings, &FindingsView::clear);
    for (const TestInput &input : testInputs) {
        if (input.section != m_field.name)
            continue;
        auto *edit = new QLineEdit;
        edit->setObjectName(input.name);
        edit->setProperty("runsTest", true);
        edit->setAccessibleName(tr(input.label));
        edit->setPlaceholderText(tr(input.example));
        edit->setEchoMode(input.isSecret ? QLineEdit::Password : QLineEdit::Normal);
        connect(edit, &QLineEdit::textChanged, m_findings, &FindingsView::clear);
        connect(edit, &QLineEdit::returnPressed, this, &SettingsPage::testRequested);
        rows->addRow(tr(input.label), edit);
        m_inputs.emplace_back(edit, input.value);
    }
    auto *button = new QPushButton(tr("&Test"));
    button->setObjectName(name + ":test");
    connect(button, &QPushButton::clicked, this, &SettingsPage::testRequested);
    auto *last = new QHBoxLayout;
    last->addWidget(button, 0, Qt::AlignTop);
    last->addWidget(m_findings, 1);
    rows->addRow(last);
}

QString SettingsPage::title() const
{
    const std::map<std::string_view, QString> titles{{"", tr("General")},
                                                     {"listen", tr("Listeners")},
                                                     {"jwt", tr("JWT keys")},
                                                     {"admin", tr("Admin API")}};
    const auto known = titles.find(m_field.name);
    return known == titles.end() ? captionOf(m_field.name) : known->second;
}

bool SettingsPage::holds(std::string_view path) const
{
    const std::string_view section = takeUntil(path, '/');
    return m_field.name.empty() ? m_field.shape.field(section) != nullptr : section == m_field.name;
}

void SettingsPage::writeTo(Node &settings) const
{
    const auto put = [this, &settings](const std::string &name, const Node &value) {
        if (value == m_original[name])
            return;
        if (value.items().empty())
            settings.remove(name);
        else
            settings.set(name, value);
    };
    const Node value = m_form->value();
    if (!m_field.name.empty())
        return put(m_field.name, value);
    for (const Field &field : m_field.shape.fields)
        put(field.name, value[field.name]);
}

std::optional<Error> SettingsPage::mistake() const
{
    if (std::optional<Error> typed = m_form->mistake())
        return typed;
    Node own = m_original;
    writeTo(own);
    std::erase_if(own.children, [this](const Node &member) { return !holds(member.name); });
    if (const Result<Node> fits =
            conform(own, m_field.name.empty() ? m_field.shape : Shape::record({m_field}));
        !fits)
        return fits.error();

    // A new path must lead to a file. That also keeps a secret that was pasted in its place from being saved.
    std::map<std::string, QString> files;
    std::map<std::string, QString> known;
    collectFiles(own, {}, files);
    collectFiles(m_original, {}, known);
    for (const auto &[file, field] : files) {
        if (!known.contains(file) && !QFileInfo::exists(QString::fromStdString(file).trimmed()))
            return Error{.message =
                             tr("There is no such file. Give its path, not its content.").toStdString(),
                         .field = field.toStdString()};
    }
    return std::nullopt;
}

void SettingsPage::test(const SettingsChecker &checker, const Node &settings,
                        std::vector<std::string> ownUrls)
{
    CheckInputs inputs{std::move(ownUrls)};
    for (const auto &[edit, value] : m_inputs)
        inputs.*value = edit->text().toStdString();
    m_findings->check(checker, settings, m_field.name, std::move(inputs));
}

} // namespace headgate
