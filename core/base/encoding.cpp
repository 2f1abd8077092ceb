#include "core/base/encoding.h"

#include "core/base/line_index.h"
#include "core/base/text.h"

#include <QRegularExpression>
#include <QString>
#include <QStringDecoder>

namespace headgate {
namespace {

std::string withUnixLineEnds(std::string_view text)
{
    std::string out;
    out.reserve(text.size());
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (text[i] != '\r')
            out += text[i];
        else if (i + 1 == text.size() || text[i + 1] != '\n')
            out += '\n';
    }
    return out;
}

} // namespace

QStringConverter::Encoding encodingOf(std::string_view start)
{
    const std::size_t first = start.substr(0, 4).find_first_not_of('\0');
    const char16_t character = first == std::string_view::npos ? 0 : static_cast<unsigned char>(start[first]);
    return QStringConverter::encodingForData(QByteArrayView(start), character)
        .value_or(QStringConverter::Utf8);
}

Result<std::string> decodeText(std::string_view bytes)
{
    std::string converted;
    if (const auto encoding = encodingOf(bytes); encoding != QStringConverter::Utf8) {
        QStringDecoder decoder(encoding, QStringConverter::Flag::Stateless);
        converted = QString(decoder(QByteArrayView(bytes))).toStdString();
        if (decoder.hasError())
            return Error{concat("the file is not valid ", decoder.name(), ". Save it as UTF-8."), Position{}};
        bytes = converted;
    }
    while (bytes.starts_with(byteOrderMark))
        bytes.remove_prefix(3);

    std::string text = withUnixLineEnds(bytes);
    for (std::size_t at = 0; at < text.size();) {
        const std::size_t length = utf8Length(std::string_view(text).substr(at));
        if (length == 0 || text[at] == '\0') {
            return Error{concat("the byte 0x", toHex(text.substr(at, 1)),
                                " is not UTF-8 text. Save the file as UTF-8."),
                         LineIndex(text).at(at)};
        }
        at += length;
    }
    return text;
}

std::string withPemLineEnds(std::string_view text)
{
    static const QRegularExpression block(
        R"((-----BEGIN [A-Z0-9 ]+-----)([\w+/= \\]+)(-----END [A-Z0-9 ]+-----))");
    static const QRegularExpression lineEnd(R"(\\[rn]|[ \\])");
    static const QRegularExpression fullLine("(.{64})(?=.)");
    std::string mended;
    std::size_t done = 0;
    for (const QRegularExpressionMatch &match :
         block.globalMatch(QString::fromLatin1(text.data(), std::ssize(text)))) {
        const QString body = match.captured(2).remove(lineEnd).replace(fullLine, "\\1\n");
        append(mended, text.substr(done, match.capturedStart() - done), '\n',
               QStringList{match.captured(1), body, match.captured(3)}.join('\n').toStdString(), '\n');
        done = match.capturedEnd();
    }
    return mended.append(text.substr(done));
}

} // namespace headgate
