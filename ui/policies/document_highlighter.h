// Colours the names, numbers and comments of JSON and YAML, line by line.
#pragma once

#include <QSyntaxHighlighter>

namespace headgate {

class DocumentHighlighter final : public QSyntaxHighlighter {
public:
    using QSyntaxHighlighter::QSyntaxHighlighter;

private:
    void highlightBlock(const QString &text) override;
};

} // namespace headgate
