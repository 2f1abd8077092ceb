// A form with an input for everything that a shape allows. Owned by the GUI thread.
#pragma once

#include "ui/widgets/forms/form_value.h"
#include "ui/widgets/forms/inputs.h"

#include <QSet>

class QBoxLayout;
class QToolButton;

namespace headgate {

/// A path is written as in `Error::field`, such as `routes/0/path`, and is the object name of its input. The
/// field's other widgets add `:error`, `:add`, `:remove`, `:up`, `:name`, `:more` (unfolds a record) or
/// `:detailed` (chooses the record of an `Either`). Put a long form in a scroll area.
class ShapeForm final : public QWidget {
    Q_OBJECT

public:
    using Hints = std::function<FieldHint(const QString &path)>;

    /// `shape` must outlive the form.
    explicit ShapeForm(const Shape &shape, Hints hints = {});

    /// `root` is the value's path in its document, and starts the paths of all fields. Emits nothing.
    void setValue(const Node &value, const QString &root = {});
    /// Members keep their order, and what was not touched is as it was given.
    [[nodiscard]] Node value() const { return m_value.finished(m_shape); }
    /// What was typed but cannot be part of `value`: malformed JSON, or a name that a map already has.
    [[nodiscard]] std::optional<Error> mistake() const;
    /// Asks for the hints again.
    void refresh();

    /// Shows it beside its field, or the nearest one that holds it, in place of any earlier error. False if
    /// it is not about this form.
    bool showError(const Error &error);
    void clearError();
    /// Gives the focus to the field, or to the nearest one that holds it, and scrolls there.
    void focusField(const QString &path);

Q_SIGNALS:
    void changed();

private:
    using Path = FormValue::Path;

    struct Place {
        Path path;
        QWidget *widget = nullptr;
        ErrorLabel *error = nullptr;
        QString mistake;
    };
    struct Named {
        Path path;
        QString suffix;
        QWidget *widget = nullptr;
    };
    /// How an input introduces itself.
    struct Caption {
        QString name;
        QString help;
    };

    [[nodiscard]] QString textOf(const Path &path) const;
    [[nodiscard]] FieldHint hintFor(const Path &path) const;
    [[nodiscard]] const Place *placeOf(const QString &field) const;
    void name(QWidget *widget, const Path &path, const QString &suffix, const Caption &caption);
    void edited();
    void restructured(const QString &focus);
    void setMistake(std::size_t place, const QString &message);

    QWidget *build(const Shape &shape, const Path &path, const Caption &caption);
    QWidget *buildInput(const Shape &shape, const Path &path, const Caption &caption, std::size_t place);
    QWidget *buildRecord(const Shape &shape, const Path &path);
    QWidget *buildFolded(const Field &field, const Path &path, const Caption &caption);
    QWidget *buildEither(const Shape &shape, const Path &path, const Caption &caption);
    QWidget *buildEntries(const Shape &shape, const Path &path, const Caption &caption, std::size_t place);
    QWidget *buildName(const Path &map, std::size_t index, const Caption &caption, std::size_t place);
    void addEntryButtons(QBoxLayout *row, const Path &path, std::size_t index, bool isOrdered);
    QToolButton *button(const QString &text, const Path &path, const QString &suffix, const Caption &caption);

    const Shape &m_shape;
    Hints m_hints;
    FormValue m_value;
    QString m_root;
    QWidget *m_content = nullptr;
    std::vector<Place> m_places;
    std::vector<Named> m_named;
    std::vector<std::pair<Path, bool>> m_hidden; ///< What the hints said when the form was built.
    QSet<QString> m_unfolded;
};

} // namespace headgate
