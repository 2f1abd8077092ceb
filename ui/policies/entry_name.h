// The name of a policy, a tier or a response, as a heading that can be typed over.
#pragma once

#include <QCoreApplication>
#include <QWidget>

class QLineEdit;

namespace headgate {

class ErrorLabel;
class PolicyDraft;

class EntryName final : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(EntryName)

public:
    /// Its parts are named `SECTION:name` and `SECTION:refusal`.
    EntryName(PolicyDraft &draft, std::string section);

    void showName(const std::string &name);
    void select();

private:
    void rename();

    PolicyDraft &m_draft;
    std::string m_section;
    std::string m_name;
    QLineEdit *m_edit;
    ErrorLabel *m_refusal;
};

} // namespace headgate
