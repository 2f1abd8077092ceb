// What a whole change does to real traffic: a headline, and one table of before and after.
#pragma once

#include <QCoreApplication>
#include <QWidget>

namespace headgate {

class CellTable;
class ImpactAnalysis;
class ImpactNotice;
class Sentence;
class Workspace;

class ChangeTable final : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(ChangeTable)

public:
    /// The table has `name`, and the headline `name:headline`.
    ChangeTable(const QString &name, Workspace &workspace, ImpactAnalysis &analysis);

private:
    void follow();

    const ImpactAnalysis &m_analysis;
    Sentence *m_headline;
    CellTable *m_table;
    ImpactNotice *m_notice;
};

} // namespace headgate
