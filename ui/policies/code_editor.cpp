#include "ui/policies/code_editor.h"

#include "ui/theme/theme.h"

#include <QFontDatabase>
#include <QPainter>
#include <QTextBlock>

namespace headgate {

CodeEditor::CodeEditor() : m_gutter(new QWidget(this))
{
    setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
    setFrameShape(NoFrame);
    setLineWrapMode(NoWrap);
    setTabChangesFocus(true);
    m_gutter->installEventFilter(this);
    connect(this, &QPlainTextEdit::blockCountChanged, this, &CodeEditor::fitGutter);
    connect(this, &QPlainTextEdit::updateRequest, m_gutter, qOverload<>(&QWidget::update));
}

void CodeEditor::fitGutter()
{
    const int width =
        fontMetrics().horizontalAdvance(QString::number(std::max(blockCount(), 100))) + Space::medium;
    setViewportMargins(width, 0, 0, 0);
    m_gutter->setGeometry(0, 0, width, viewport()->height());
}

void CodeEditor::paintGutter()
{
    QPainter painter(m_gutter);
    for (QTextBlock line = firstVisibleBlock(); line.isValid(); line = line.next()) {
        const QRectF place = blockBoundingGeometry(line).translated(contentOffset());
        if (place.top() > m_gutter->height())
            break;
        painter.setPen(Theme::tintOf(Tone::Muted, line == textCursor().block() ? 1 : 0.6));
        painter.drawText(QRectF(0, place.top(), m_gutter->width() - Space::small, place.height()),
                         Qt::AlignRight, QString::number(line.blockNumber() + 1));
    }
}

bool CodeEditor::eventFilter(QObject *watched, QEvent *event)
{
    if (watched == m_gutter && event->type() == QEvent::Paint)
        paintGutter();
    return QPlainTextEdit::eventFilter(watched, event);
}

void CodeEditor::resizeEvent(QResizeEvent *event)
{
    QPlainTextEdit::resizeEvent(event);
    fitGutter();
}

} // namespace headgate
