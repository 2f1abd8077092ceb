// The widgets that forms are made of. Owned by the GUI thread.
#pragma once

#include "core/config/document/shape.h"

#include <QLabel>

class QLineEdit;

namespace headgate {

/// What a form's owner knows about one field, and its shape does not.
struct FieldHint {
    bool hidden = false;         ///< The field has no input, and keeps its value.
    QStringList suggestions;     ///< For a text, or for the items of a list.
    QStringList nameSuggestions; ///< For the names of a map's entries.
    bool picksFile = false;      ///< The input has a button to browse for one.
    QString defaultValue;        ///< What holds while the field is empty.
    QString heading;             ///< Of the fields from this one on.
};

/// Says what is wrong, in plain text with a sign before it. Hidden while there is nothing to say.
class ErrorLabel final : public QLabel {
public:
    ErrorLabel();
    void say(const QString &message);
    /// From now on it keeps its line, so that nothing moves when it speaks, and shows `help` there meanwhile.
    /// It must be in its layout.
    void setHelp(const QString &help);

    [[nodiscard]] QSize minimumSizeHint() const override;

private:
    void changeEvent(QEvent *event) override;
    void paintEvent(QPaintEvent *event) override;
    void colour();

    std::optional<QString> m_help;
};

/// Takes the new value, a null node if the input was emptied, or the reason that it cannot be read.
using Commit = std::function<void(Result<Node>)>;

/// Whether `makeInput` takes the shape: a scalar, a list of scalars, or any JSON.
[[nodiscard]] bool fitsOneInput(const Shape &shape);
/// The widget's focus proxy, if it has one, is the input itself.
[[nodiscard]] QWidget *makeInput(const Shape &shape, const Node &value, const FieldHint &hint,
                                 const Commit &commit);

/// `text` in the usual type and spelling of `shape`, or as it is if it does not fit.
[[nodiscard]] Node typedAs(const Shape &shape, const QString &text);
/// `limitClaim` as "Limit claim", in the operator's language.
[[nodiscard]] QString captionOf(const std::string &fieldName);
/// A tooltip that shows `text` as it is, wrapped.
[[nodiscard]] QString plainToolTip(const QString &text);
/// Offers `suggestions` in a menu at the input's end. A list that opened by itself would cover the next
/// field.
void suggest(QLineEdit *edit, const QStringList &suggestions);

} // namespace headgate
