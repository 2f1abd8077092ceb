#include "core/limits/engine/key_label.h"

#include "core/base/text.h"

#include <QString>

namespace headgate {
namespace {

constexpr char recordedMark = '\x01';
constexpr std::size_t longestPlainValue = 128;

/// Every JWT starts so: it is `{"` in base64. In a path it has been put in lower case.
bool holdsToken(std::string_view value)
{
    const auto holds = [value](std::string_view start) {
        return value.find(start) != std::string_view::npos;
    };
    return (holds("eyJ") || holds("eyj")) && std::count(value.begin(), value.end(), '.') >= 2;
}

bool mustBeHidden(std::string_view value)
{
    return value.size() > longestPlainValue || holdsToken(value);
}

/// What someone typed, as the server that looks it up may take it: without the space around it, and in one of
/// Unicode's spellings. No name is as long as what is cut off.
std::string typedValue(std::string_view value, bool foldsCase)
{
    constexpr std::size_t longestRead = 4096;
    const QString text = QString::fromUtf8(QByteArrayView(value))
                             .trimmed()
                             .left(longestRead)
                             .normalized(QString::NormalizationForm_KC)
                             .trimmed();
    return (foldsCase ? text.toUpper().toCaseFolded() : text).toStdString();
}

std::string digestsOf(std::string_view value, std::string_view lowered)
{
    return concat(recordedMark, digestLabel(value).substr(digestPrefix.size()),
                  digestLabel(lowered).substr(digestPrefix.size()));
}

} // namespace

int clientBits(const IpAddress &address, int ipv6Prefix)
{
    return address.isV4() || address.isTranslated() ? 128 : ipv6Prefix;
}

std::string addressLabel(const IpAddress &address, int ipv6Prefix)
{
    if (clientBits(address, ipv6Prefix) == 128)
        return address.text();
    return concat(address.masked(ipv6Prefix).text(), '/', ipv6Prefix);
}

std::string recordedValue(std::string_view value, bool isSecret)
{
    if (value.empty() || !(isSecret || mustBeHidden(value) || value.starts_with(recordedMark)))
        return std::string(value);
    return digestsOf(value, lowerCased(value));
}

std::string recordedBodyValue(std::string_view value, bool isSecret)
{
    std::string typed = typedValue(value, false);
    return isSecret || typed.empty() || !isRecordedPlainly(typed) ? digestsOf(typed, typedValue(value, true))
                                                                  : typed;
}

bool isRecordedPlainly(std::string_view text)
{
    return !mustBeHidden(text) && !contains(text, recordedMark);
}

std::optional<std::string> labelOfRecorded(std::string_view value, bool lowerCase)
{
    if (!value.starts_with(recordedMark) || value.size() != 1 + 4 * digestBytes)
        return std::nullopt;
    return concat(digestPrefix, value.substr(lowerCase ? 1 + 2 * digestBytes : 1, 2 * digestBytes));
}

void appendValueLabel(std::string &out, std::string_view value, const KeyPart &part, bool isJoined)
{
    const bool isTyped = part.source == KeyPart::Source::Body;
    const std::string typed = isTyped ? typedValue(value, false) : std::string();
    const bool isHidden =
        part.isSecret() || (isTyped ? typed.empty() || !isRecordedPlainly(typed) : mustBeHidden(value));
    const std::string lowered = !part.lowerCase ? std::string()
                                : isTyped       ? typedValue(value, true)
                                                : lowerCased(value);
    value = part.lowerCase ? lowered : isTyped ? typed : value;
    if (isHidden)
        return append(out, digestLabel(value));
    const bool posesAsAnother = value.starts_with(fallbackPrefix) || value.starts_with(digestPrefix);
    appendPrintable(out, value, value == "*" ? "*" : posesAsAnother ? "%,:" : isJoined ? "%," : "%");
}

bool isOwnOfAddress(std::string_view label, const Key &key, std::string_view address)
{
    if (hasSource(key, KeyPart::Source::Ip))
        return true;
    while (!label.empty()) {
        std::string_view part = takeUntil(label, partSeparator);
        part.remove_prefix(part.starts_with(fallbackPrefix) ? fallbackPrefix.size() : 0);
        if (part == address)
            return true;
    }
    return false;
}

std::string labelMeantBy(std::string_view written, const Key &key, int ipv6Prefix)
{
    std::string label;
    for (const KeyPart &part : key) {
        std::string_view value = &part == &key.back() ? written : takeUntil(written, partSeparator);
        if (&part != key.data())
            label += partSeparator;
        const bool isFallback = value.starts_with(fallbackPrefix);
        if (isFallback) {
            label += fallbackPrefix;
            value.remove_prefix(fallbackPrefix.size());
        }
        if (isFallback || part.source == KeyPart::Source::Ip) {
            const std::optional<IpAddress> address = IpAddress::parse(value.substr(0, value.find('/')));
            label += address ? addressLabel(*address, ipv6Prefix) : std::string(value);
        } else if (value.starts_with(digestPrefix)) {
            label += value;
        } else {
            std::string plain;
            appendPercentDecoded(plain, value);
            appendValueLabel(label, part.isSecret() ? value : plain, part, key.size() > 1);
        }
    }
    return label;
}

} // namespace headgate
