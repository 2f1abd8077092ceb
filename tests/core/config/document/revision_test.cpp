// A file that is edited in place reads as wanted, and keeps all other bytes.
#include "core/base/text.h"
#include "core/config/document/difference.h"
#include "core/config/document/json.h"
#include "core/config/document/revision.h"
#include "core/config/document/syntax.h"
#include "tests/core/config/document/random_file.h"
#include "tests/support/text_rows.h"

#include <QRegularExpression>
#include <QStringEncoder>

using namespace headgate;

namespace {

Node parse(const std::string &text)
{
    return must(readDocument(text, "file"));
}

std::string revised(const std::string &text, const Node &wanted)
{
    return must(reviseDocument(text, "file", wanted));
}

/// The row's result is edited towards, in a form that has no layout of its own.
void checkRow()
{
    COMPARE_TEXT(revised(rowInput(), parse(writeCompactJson(parse(rowExpected())))), rowExpected());
}

QStringList commentsIn(std::string_view text)
{
    static const QRegularExpression comment("note\\d+\\.");
    QStringList found;
    for (const auto &match : comment.globalMatch(QString::fromUtf8(text)))
        found += match.captured();
    return found;
}

} // namespace

class RevisionTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void yamlIsEditedAsByHand_data()
    {
        addTextRows({
            {"# top\na:   1  # one\nb: 2", "# top\na:   50  # one\nb: 2"},
            {"a: 'x'\nb: \"y\"\nc: z\n", "a: 'it''s'\nb: \"w\"\nc: \"1\"\n"},
            {"a:\nb: ~\n", "a: 1\nb: 2\n"},
            {"a: |\n  one\n  two\nb: 1\n", "a: three\nb: 1\n"},
            {"a: [x,  y] # l\n", "a: [x,  y,  z] # l\n"},
            {"a: [x, y, z]\n", "a: [y]\n"},
            {"a: { k: 1 }\n", "a: { w: 0, k: 1, v: 2 }\n"},
            {"a:\n- 'x'\n", "a:\n- 'x'\n- 'y'\n"},
            {"a: {} # none\nb: 1\n", "a: # none\n  k: 1\nb: 1\n"},
            {"a: # all\n  k: 1\nb: 1\n", "a: {} # all\nb: 1\n"},
            {"a:\n    k: 1\n    # z: 2\n",
             "a:\n    k: 1\n    # z: 2\nb:\n    c:\n        - d: 1\n          e: 2\n"},
            {"a: 1\n\nb: 2\n", "a: 1\n\nb: 2\n\nc: 3\n"},
            {"a: 1\n\nb: 2 # two\n\nc: 3\n", "a: 1\n\nc: 3\n"},
            {"a: 1\n# Part two\nb: 2\nc: 3\n", "a: 1\n# Part two\nc: 3\n"},
            {"p:\n  old: # ours\n    k: 1 # one\n", "p:\n  new: # ours\n    k: 1 # one\n"},
            {"r:\n  - {p: 1}\n", "r:\n  - {p: 1}\n  - {p: 2}\n"},
            {"r:\n  - p: 1\n    q: 2\n", "r:\n  - q: 2\n"},
            {"r:\n  # A\n  - p: a # 1\n  # B\n  - p: b # 2\n",
             "r:\n  # B\n  - p: b # 2\n  # A\n  - p: a # 1\n"},
            {"%YAML 1.2\n---\na: 1\n...\n", "%YAML 1.2\n---\nz: 0\na: 1\nb: 2\n...\n"},
            {"a: 1\r\nb: 2\nc: 3\r\n", "a: 4\r\nb: 2\nc: 5\r\nd: 6\r\n"},
            {"a: &n 1\nb: *n\n", "a: &n 2\nb: *n\n"},
            {"a: &n 1\nb: *n\n", "a: &n 2\nb: 1\n"},
            {"a: &m {k: 1, z: 2}\nb:\n  <<: *m\n", "a: &m {k: 1, z: 2}\nb:\n  <<: *m\n  z: 3\n"},
            {"a: &m\n  k: 1\nb: {<<: [*m], z: 2}\n", "a: &m\n  k: 5\nb: {<<: [*m], z: 2, k: 1}\n"},
            {"a: &m {k: 1, z: 2}\nb:\n  <<: *m\n", "a: &m {k: 1, z: 2}\nb:\n  k: 1\n"},
        });
    }

    void yamlIsEditedAsByHand() { checkRow(); }

    void jsonIsEditedAsByHand_data()
    {
        addTextRows({
            {R"({"a" : /* is */ 1, "b": "\u00e9"} // end)", R"({"a" : /* is */ 25, "b": "\u00e9"} // end)"},
            {"{\n\t\"a\": 1 // one\n}", "{\n\t\"a\": 1, // one\n\t\"b\": { \"c\": [2] }\n}"},
            {"{\n  \"a\": 1, // one\n  \"b\": 2 // two\n}", "{\n  \"a\": 1 // one\n}"},
            {"{\n  \"a\": 1,\n}", "{\n  \"a\": 1,\n  \"b\": 2,\n}"},
            {R"({"a":[1,2,3]})", R"({"a":[3,1,2,4]})"},
            {"{\"a\": [\n  1\n]}", R"({"a": []})"},
            {"{\"a\": [ // none yet\n]}", "{\"a\": [ // none yet\n  1\n]}"},
            {"{\n  /* A,\n\n  at length */\n  \"a\": 1,\n  // B\n  \"b\": 2\n}",
             "{\n  // B\n  \"b\": 2,\n  /* A,\n\n  at length */\n  \"a\": 1\n}"},
        });
    }

    void jsonIsEditedAsByHand() { checkRow(); }

    void theEncodingStays()
    {
        using enum QStringConverter::Encoding;
        for (const auto encoding : {Utf8, Utf16LE, Utf16BE, Utf32LE, Utf32BE}) {
            for (const auto flag : {QStringEncoder::Flag::WriteBom, QStringEncoder::Flag::Default}) {
                const auto saved = [&](const QString &text) {
                    return QByteArray(QStringEncoder(encoding, flag)(text)).toStdString();
                };
                COMPARE_TEXT(toHex(revised(saved("a: é # 😀\r\n"), parse("a: ü\nb: 1"))),
                             toHex(saved("a: ü # 😀\r\nb: 1\r\n")));
            }
        }
    }

    void whatCannotBeDoneInPlaceIsSaid()
    {
        VERIFY_HOLDS(errorText(reviseDocument("a: &n 1\nb: *n\n", "p.yaml", parse("b: 1"))),
                     "p.yaml: the change cannot be made in place");
        COMPARE_TEXT(errorText(reviseDocument("a: 1\nb: [c: 1]\n", "p.yaml", parse("a: 2"))),
                     "p.yaml:2:5: this form of YAML cannot be edited in place");
        const std::string beyondUnicode("a\0\0\0\0\0\0\x7d", 8);
        VERIFY_HOLDS(errorText(reviseDocument(beyondUnicode, "p.yaml", parse("a: 2"))), "Save it as UTF-8");
        VERIFY_HOLDS(errorText(reviseDocument("{", "p.json", parse("a: 2"))), "p.json:1:2: ");
    }

    void valuesThatDidNotChangeKeepTheirSpelling()
    {
        const Node written = parse("w: 60\nnone:\nl: [{on: yes, a: 1}, {on: no, a: 2}]\nold: {w: 1, a: 1}");
        const Node meant = parse("w: 60s\nl: [{on: true, a: 1}, {on: false, a: 2}]\nold: {w: 1s, a: 1}");
        const Node wanted = parse("w: 60s\nl: [{on: false, a: 3}]\nnew: {w: 1s, a: 1}");
        COMPARE_TEXT(writeCompactJson(respelled(wanted, meant, written)),
                     R"({"w":60,"none":null,"l":[{"on":"no","a":3}],"new":{"w":1,"a":1}})");
    }

    /// The writer of the file says where each value stands, so the bytes that may change are known.
    void oneEditChangesOnlyItsOwnBytes()
    {
        for (unsigned seed = 1; seed <= 1500; ++seed) {
            RandomFile file(seed);
            const RandomFile::Edit edit = file.edit();
            const Result<std::string> result = reviseDocument(file.text(), file.name(), file.document());
            const std::string story =
                concat("seed ", seed, ", ", edit.name, ":\n", file.text(), "\n=> ",
                       writeCompactJson(file.document()), '\n', result ? *result : errorText(result));
            QVERIFY2(result && must(readDocument(*result, file.name())) == file.document(), story.c_str());
            const std::string_view text = file.text();
            QVERIFY2(result->starts_with(text.substr(0, edit.begin)) &&
                         result->ends_with(text.substr(edit.end)),
                     story.c_str());
            // A stretch that may change still keeps each entry that was not edited, and each comment.
            for (const std::string &entry : edit.untouched)
                QVERIFY2(result->find(entry) != std::string::npos, story.c_str());
            const QStringList kept = commentsIn(*result);
            for (const QString &comment : commentsIn(text))
                QVERIFY2(kept.count(comment) == 1 || commentsIn(edit.removed).contains(comment),
                         (comment.toStdString() + " in " + story).c_str());
        }
    }

    void manyEditsAtOnceReadAsWanted()
    {
        for (unsigned seed = 1; seed <= 500; ++seed) {
            RandomFile file(seed);
            QVERIFY(revised(file.text(), file.document()) == file.text());
            for (int i = 0; i < 8; ++i)
                std::ignore = file.edit();
            const Result<std::string> result = reviseDocument(file.text(), file.name(), file.document());
            QVERIFY2(result && must(readDocument(*result, file.name())) == file.document(),
                     concat("seed ", seed, ":\n", file.text(), "\n=> ", writeCompactJson(file.document()))
                         .c_str());
        }
    }
};

QTEST_GUILESS_MAIN(RevisionTest)
#include "revision_test.moc"
