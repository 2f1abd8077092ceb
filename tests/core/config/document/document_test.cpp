// JSON and YAML, read as people save them and written back.
#include "core/base/text.h"
#include "core/config/document/json.h"
#include "core/config/document/syntax.h"
#include "core/config/document/yaml.h"
#include "core/config/storage/files.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/text_rows.h"

#include <QStringEncoder>

#include <fstream>

using namespace headgate;

namespace {

Result<Node> parse(const std::string &bytes)
{
    return readDocument(bytes, "file");
}

} // namespace

class DocumentTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void spellingsReadAlike_data()
    {
        const std::string clean = R"({"a":[1,true],"b":"x"})";
        addTextRows(
            {{clean, clean},
             {"// note\n{\"a\": [1, /* two */ true,], \"b\": \"x\",} // end", clean},
             {"---\n# note\na:\n  - 1\n  - True\nb: 'x'\n...\n", clean},
             {"a: [1, true]\rb: x\r", clean},
             {"a: &list [1]\nb: *list", R"({"a":[1],"b":[1]})"},
             {"a: &base {x: 1, y: 2}\nb: {<<: *base, y: 3}", R"({"a":{"x":1,"y":2},"b":{"y":3,"x":1}})"},
             {"a: [no, 007, '1', 1.50, ~]", R"({"a":["no","007","1",1.50,null]})"}});
    }

    void spellingsReadAlike() { COMPARE_TEXT(writeCompactJson(must(parse(rowInput()))), rowExpected()); }

    void everyEncodingGivesTheSameValuesAndPlaces()
    {
        using enum QStringConverter::Encoding;
        for (const char *text : {"{\"a\": 1,\r\n\"é\": \"€\"}", "a: 1\r\n'é': €\r\n"}) {
            for (const auto encoding : {Utf8, Utf16LE, Utf16BE, Utf32LE, Utf32BE}) {
                for (const bool marked : {true, false}) {
                    QStringEncoder encode(encoding, marked ? QStringEncoder::Flag::WriteBom
                                                           : QStringEncoder::Flag::Default);
                    const Node root = must(parse(QByteArray(encode(QString::fromUtf8(text))).toStdString()));
                    COMPARE_TEXT(writeCompactJson(root), R"({"a":1,"é":"€"})");
                    QCOMPARE(root["é"].namePosition, (Position{2, 1}));
                    QCOMPARE(root["é"].position, (Position{2, 6}));
                }
            }
        }
    }

    void anErrorNamesItsCauseAndPlace_data()
    {
        addTextRows(
            {{"^ \n", "the file is empty"},
             {"{\"a\": 1,\n /* c */ ^\"a\": 2}", "duplicate key \"a\": it is already set on line 1"},
             {"{\"é\": 1 ^\"b\": 2}", "expected , or }"},
             {"{^a: 1}", "a name in double quotes"},
             {"{\"a\": ^yes}", "text goes in double quotes"},
             {"{\"a\": [1^", "ends before"},
             {"{} ^{}", "more text after"},
             {"{\"a\": \"caf^\xe9\"}", "0xe9 is not UTF-8"},
             {"{\"a\": " + std::string(63, '[') + '^' + std::string(100'000, '['), "nested more than 64"},
             {"a: 1\nb: 2\n^a: 3", "duplicate key \"a\""},
             {"a:\n  b: 1\n^\tc: 2", "has a tab"},
             {"a: 1\nb^:\u00a02\nc: 3", "a no-break space"},
             {"a: 1\n---\n^b: 2", "a second document"},
             {"a: ^*none", "needs quotation marks"},
             {"a: 'x'\nb: ^\"y\nc: [1]\n", "never closed"},
             {"a: ^'x\n\nb: 1 \n\n", "never closed"},
             {"a: " + std::string(10'000, '[') + '^' + std::string(100'000, '['), "nested more than 64"},
             {"a: &x [^*x]", "inside its own anchor"},
             {"a: {<<: ^1}", "merges a map"},
             {"^[a]: 1", "a key must be plain text"},
             {"a: " + std::string(63, '[') + '^' + std::string(100, '[') + std::string(163, ']'),
              "nested more than 64"}});
    }

    void anErrorNamesItsCauseAndPlace() { verifyErrorAtMark(parse); }

    void aliasesCannotExpandWithoutBound()
    {
        std::string text = "a0: &a0 [x]\n";
        for (int i = 1; i < 40; ++i)
            append(text, 'a', i, ": &a", i, " [*a", i - 1, ", *a", i - 1, "]\n");
        VERIFY_HOLDS(errorText(parse(text)), "aliases expand to more than");
    }

    void aliasesMayCopy64MB()
    {
        // The anchor's own copy counts, and so does a little for each value.
        const auto withAliases = [](std::size_t count) {
            return parse(concat("a: &a ", std::string((1 << 20) - 1000, 'x'), "\nb: [",
                                joined(std::vector<std::string>(count, "*a"), ","), ']'));
        };
        QCOMPARE(must(withAliases(63))["b"].children.size(), 63U);
        COMPARE_TEXT(errorText(withAliases(64)), "file:2:194: aliases expand to more than 64 MB");
    }

    void valuesMayBeNested64Deep()
    {
        const auto lists = [](std::size_t depth, const char *inner = "") {
            return std::string(depth, '[') + inner + std::string(depth, ']');
        };
        for (const std::size_t depth : {64, 65}) {
            for (const std::string &text : {"{\"a\": " + lists(depth - 1) + '}', "a: " + lists(depth - 1),
                                            concat("a: &a ", lists(30), "\nb: ", lists(depth - 31, "*a"))})
                VERIFY_HOLDS(errorText(parse(text)),
                             depth == 64 ? "ok" : "values are nested more than 64 deep");
        }
    }

    void yamlKeepsWhatItsLibraryWouldMangle()
    {
        const Node root =
            Node::ofMap({{std::string(300, '\5'), Node::ofText("\xef\xbf\xbd or \xef\xbf\xbf?")}});
        QVERIFY(must(readYaml(writeYaml(root))) == root);
        const Node likeAMerge = Node::ofMap({{"<<", Node::ofText("a")}});
        QVERIFY(must(readYaml(writeYaml(likeAMerge))) == likeAMerge);
        VERIFY_HOLDS(must(readYaml(writeYaml(Node::ofText("\xed\xb0\x80x")))).text, "\xef\xbf\xbdx");
        COMPARE_TEXT(must(readYaml(writeYaml(Node::ofText("... and on")))).text, "... and on");
    }

    void aFileMayHave16MB()
    {
        const ScratchFolder folder;
        const std::string path = folder.path("a.json");
        std::string bytes = "[7]" + std::string((16 << 20) - 3, ' ');
        must(saveFile(path, bytes));
        bytes += ' ';
        COMPARE_TEXT(
            errorText(saveFile(path, bytes)),
            path + ": cannot save the file: it would be larger than 16 MB, and could not be read again");
        COMPARE_TEXT(writeCompactJson(must(loadDocument(path))), "[7]");
        std::ofstream(path, std::ios::app) << ' ';
        COMPARE_TEXT(errorText(loadDocument(path)), path + ": cannot read the file: it is larger than 16 MB");
    }

    void strictJsonHasNoCommentsOrTrailingCommas()
    {
        for (const char *text : {"[1,]", "[1] // note", "[01]", "[NaN]"})
            QVERIFY2(!readJson(text, JsonDialect::Strict), text);
    }

    void whatIsWrittenReadsBackTheSame()
    {
        Node root = must(parse("a: [1, -2.5, true, null, [], {}, [{b: [c]}]]"));
        for (const char *text :
             {"",    " ",   "true", "No", "null", "~",      "1",      "1e3",   "0x1f", "a: b",
              "# c", "- d", "*e",   "/*", "${f}", "g\nh\n", "\t\x01", "\"'\\", "é€😀",  "::1",
              "---", "i,j", "k ",   "?",  "/a?b", "--- m",  "...",    "n:",    "l\r",  "\u0085"})
            root.set(text, Node::ofMap({{"alone", Node::ofText(text)},
                                        {"listed", Node::ofList({Node::ofText(text)})}}));
        for (const Syntax syntax : {Syntax::Json, Syntax::Yaml}) {
            const Node again = must(parse(writeDocument(root, syntax)));
            for (const Node &member : root.children)
                COMPARE_TEXT(writeCompactJson(again[member.name]), writeCompactJson(member));
            QVERIFY(again == root);
        }
    }

    void aFileErrorNamesTheFile()
    {
        const ScratchFolder folder;
        const std::string path = folder.path("a.json");
        VERIFY_HOLDS(errorText(loadDocument(path)), path + ": cannot read the file");
        VERIFY_HOLDS(errorText(loadDocument(folder.path(""))), "it is a folder");
        VERIFY_HOLDS(errorText(saveFile(folder.path("none/a.json"), "{}")),
                     "none/a.json: cannot save the file");
        must(saveFile(path, "a: 1"));
        VERIFY_HOLDS(errorText(loadDocument(path)), path + ":1:1: expected a value");
    }
};

QTEST_GUILESS_MAIN(DocumentTest)
#include "document_test.moc"
