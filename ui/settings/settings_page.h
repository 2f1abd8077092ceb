// One page of the settings: a form for a section or for the lone values, and a way to test it.
#pragma once

#include "core/config/document/shape.h"
#include "core/manage/control/finding.h"

#include <QWidget>

class QBoxLayout;
class QLineEdit;

namespace headgate {

class FindingsView;
class ShapeForm;

class SettingsPage final : public QWidget {
    Q_OBJECT

public:
    /// A field without a name stands for the top level, and its shape lists the values to show.
    SettingsPage(Field field, const Node &settings, bool isTestable);

    [[nodiscard]] QString title() const;
    [[nodiscard]] ShapeForm &form() const { return *m_form; }
    /// Whether the page has the field that `Error::field` names.
    [[nodiscard]] bool holds(std::string_view path) const;
    /// Changes this page's fields in `settings`, and no others.
    void writeTo(Node &settings) const;
    /// What is wrong with this page, taken alone.
    [[nodiscard]] std::optional<Error> mistake() const;
    void test(const SettingsChecker &checker, const Node &settings, std::vector<std::string> ownUrls);

Q_SIGNALS:
    void testRequested();

private:
    void addTest(QBoxLayout &layout);

    Field m_field;
    Node m_original;
    ShapeForm *m_form;
    FindingsView *m_findings = nullptr;
    std::vector<std::pair<QLineEdit *, std::string CheckInputs::*>> m_inputs;
};

} // namespace headgate
