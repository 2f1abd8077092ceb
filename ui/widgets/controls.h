// Qt's own widgets, set up as pages and dialogs share them.
#pragma once

#include "ui/theme/console_style.h"
#include "ui/theme/format.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPushButton>

class QAbstractItemModel;
class QLineEdit;
class QScrollArea;
class QSplitter;
class QTabBar;
class QTableView;
class QToolButton;

namespace headgate {

/// It shows its text as it is.
[[nodiscard]] QLabel *plainLabel(const QString &name);
/// The same, with wrapping.
[[nodiscard]] QLabel *paragraph(const QString &name, const QString &text = {});
/// In red, with room for two lines, so that a dialog does not jump when it speaks.
[[nodiscard]] QLabel *mistakeLabel(const QString &name);
[[nodiscard]] QPushButton *button(const QString &name, const QString &text,
                                  const std::function<void()> &onClick, ButtonLook look = ButtonLook::Usual);
/// It is checked while what it folds away is on show.
[[nodiscard]] QToolButton *foldButton(const QString &name, const QString &text);
/// Without a frame or a ground of its own. It scrolls only downwards.
[[nodiscard]] QScrollArea *scrolling(QWidget *content);
/// A few choices side by side.
[[nodiscard]] QTabBar *segments(const QString &name, const QString &accessibleName,
                                const QStringList &choices);
[[nodiscard]] QLineEdit *searchField(const QString &name, const QString &hint);
/// Ctrl+F goes to `field` while it is on show.
void makeFindTarget(QLineEdit &field);
[[nodiscard]] QSplitter *splitter(const QString &name, Qt::Orientation orientation,
                                  std::initializer_list<std::pair<QWidget *, int>> partsAndWeights);
/// A null widget is a gap that stretches.
[[nodiscard]] QHBoxLayout *rowOf(std::initializer_list<QWidget *> widgets);
/// For a page or a part of one, with no margin of its own.
QVBoxLayout *columnIn(QWidget *parent, int spacing = Space::medium);
/// Rows that are selected whole, in columns that are `widths` digits wide. The last takes the rest.
[[nodiscard]] QTableView *rowTable(const QString &name, const QString &accessibleName,
                                   QAbstractItemModel *model, std::initializer_list<int> widths);

} // namespace headgate
