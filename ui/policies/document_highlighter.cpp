#include "ui/policies/document_highlighter.h"

#include "ui/theme/theme.h"

#include <QRegularExpression>

namespace headgate {

void DocumentHighlighter::highlightBlock(const QString &text)
{
    // Quoted text is matched too, so that nothing inside it is taken for something else.
    static const QRegularExpression token(
        R"re((?<comment>(?<!\S)(?:#|//).*))re"
        R"re(|(?<name>(?:"(?:[^"\\]|\\.)*+"|'[^']*+')(?=\s*:)|[\w$][\w$./-]*+(?=:(?:\s|$))))re"
        R"re(|"(?:[^"\\]|\\.)*+"|'[^']*+')re"
        R"re(|(?<value>(?:-?\d++(?:\.\d++)?|true|false|null)(?![\w./:-]))|[\w./-]++)re");
    for (const QRegularExpressionMatch &match : token.globalMatch(text)) {
        for (const auto &[group, colour] :
             {std::pair(u"comment", Theme::colorOf(Tone::Muted)),
              std::pair(u"name", Theme::colorOf(Tone::Accent)), std::pair(u"value", Theme::seriesColor(2))}) {
            if (match.hasCaptured(group))
                setFormat(static_cast<int>(match.capturedStart()), static_cast<int>(match.capturedLength()),
                          colour);
        }
    }
}

} // namespace headgate
