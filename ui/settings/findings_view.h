// Shows what a check of the settings has found, each finding with an icon and words.
#pragma once

#include "core/manage/control/finding.h"

#include <QWidget>

class QGridLayout;

namespace headgate {

class FindingsView final : public QWidget {
    Q_OBJECT

public:
    /// Beside the field that it is about, a finding needs no subject.
    enum class Subjects { Shown, Hidden };

    FindingsView(const QString &name, Subjects subjects, QWidget *parent = nullptr);

    /// Ends the check that is under way, if any, and starts this one.
    void check(const SettingsChecker &checker, const Node &settings, std::string_view section,
               CheckInputs inputs = {});
    void showProblem(const QString &text);
    /// Also ends the check that is under way.
    void clear();

private:
    void addRow(const QIcon &icon, const QString &text);
    void addFinding(const Finding &finding);
    void removeRows();

    Subjects m_subjects;
    QGridLayout *m_rows;
    std::unique_ptr<QObject> m_check;
};

} // namespace headgate
