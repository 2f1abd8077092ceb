// WebSocket frames, read and written with no socket. The first rows are the examples of RFC 6455, 5.7.
#include "core/base/text.h"
#include "core/proxy/websocket/frame_codec.h"
#include "tests/support/text_rows.h"

using namespace headgate;

namespace {

using Role = FrameCodec::Role;

std::string fromHex(const std::string &hex)
{
    return QByteArray::fromHex(QByteArray::fromStdString(hex)).toStdString();
}

/// Each frame as its opcode and payload, from bytes that come `pieceSize` at a time.
std::string readAll(Role role, std::string_view bytes, std::size_t pieceSize = SIZE_MAX,
                    std::size_t maxMessage = 8)
{
    FrameCodec codec(role, maxMessage);
    Frame frame;
    std::string story;
    while (!bytes.empty()) {
        std::string_view piece = bytes.substr(0, pieceSize);
        bytes.remove_prefix(piece.size());
        for (FrameCodec::Step step{}; (step = codec.read(piece, frame)) != FrameCodec::Step::NeedMore;) {
            if (step == FrameCodec::Step::Fault)
                return concat(story, "fault ", codec.fault().code);
            append(story, int(frame.opcode), ' ',
                   frame.opcode == Opcode::Close ? concat(frame.closeCode, ' ') : "", frame.payload, ';');
        }
    }
    return story;
}

} // namespace

class FrameCodecTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aServersFramesReadTheSameHoweverTheyAreSplit_data()
    {
        addTextRows({{"81 05 48656c6c6f", "1 Hello;"},
                     {"01 03 48656c  80 02 6c6f", "1 Hello;"},
                     {"89 05 48656c6c6f", "9 Hello;"},
                     {"02 01 61  8a 01 62  80 01 63", "10 b;2 ac;"},
                     {"01 01 c3  80 01 a9", "1 é;"},
                     {"81 00", "1 ;"},
                     {"81 05 4865", ""},
                     {"88 00", "8 1005 ;"},
                     {"88 04 03f5 6f6b", "8 1013 ok;"},
                     {"88 01 03", "fault 1002"},
                     {"88 02 03ee", "fault 1002"},
                     {"88 03 03e8 ff", "fault 1007"},
                     {"81 02 c0af", "fault 1007"},
                     {"c1 00", "fault 1002"},
                     {"83 00", "fault 1002"},
                     {"09 00", "fault 1002"},
                     {"80 00", "fault 1002"},
                     {"01 00  81 00", "fault 1002"},
                     {"81 80 00000000", "fault 1002"},
                     {"82 08 6161616161616161  82 09 61", "2 aaaaaaaa;fault 1009"},
                     {"02 05 6161616161  80 04 61", "fault 1009"}});
    }

    void aServersFramesReadTheSameHoweverTheyAreSplit()
    {
        for (const std::size_t pieceSize : {SIZE_MAX, std::size_t(1), std::size_t(3)})
            COMPARE_TEXT(readAll(Role::Client, fromHex(rowInput()), pieceSize), rowExpected());
    }

    void aClientsFramesMustBeMasked()
    {
        COMPARE_TEXT(readAll(Role::Server, fromHex("81 85 37fa213d 7f9f4d5158")), "1 Hello;");
        COMPARE_TEXT(readAll(Role::Server, fromHex("81 05 48656c6c6f")), "fault 1002");
    }

    void aLengthIsWrittenInItsShortestForm()
    {
        FrameCodec server(Role::Server, 0);
        for (const auto &[size, head] :
             {std::pair(125, "827d"), std::pair(126, "827e007e"), std::pair(65535, "827effff"),
              std::pair(65536, "827f0000000000010000")}) {
            std::string out;
            server.write(out, Opcode::Binary, std::string(size, 'a'));
            QVERIFY(out == fromHex(head) + std::string(size, 'a'));
        }
    }

    void aCloseHasItsCodeUnlessThereIsNone()
    {
        FrameCodec server(Role::Server, 0);
        std::string out;
        server.writeClose(out, 4004, "ok");
        server.writeClose(out, NoStatus, "unsaid");
        COMPARE_TEXT(toHex(out), "88040fa46f6b8800");
    }

    void whatAClientWritesAServerReads()
    {
        FrameCodec client(Role::Client, 0);
        const std::string large(70'000, 'x');
        std::string out;
        client.write(out, Opcode::Text, large);
        client.writeClose(out, GoingAway, "bye");
        QVERIFY(readAll(Role::Server, out, 1000, large.size()) == concat("1 ", large, ";8 1001 bye;"));
    }
};

QTEST_APPLESS_MAIN(FrameCodecTest)
#include "frame_codec_test.moc"
