// A policy's limit for each tier, side by side. One of them is chosen, for the impact below.
#pragma once

#include <QWidget>

namespace headgate {

class FlowLayout;
class Label;
class LimitField;
class Workspace;

class TierValues final : public QWidget {
    Q_OBJECT

public:
    explicit TierValues(Workspace &workspace);

    /// Call it again whenever the draft has changed.
    void showPolicy(const std::string &policy);
    /// Empty for the policy's own limit.
    [[nodiscard]] const std::string &chosen() const { return m_chosen; }

Q_SIGNALS:
    void choiceChanged();

private:
    struct Value {
        std::string tier;
        QWidget *box;
        Label *name;
        LimitField *field;
        Label *unit;
        Label *note;
    };

    void rebuild(const std::vector<std::string> &tiers);
    void showNotes();

    Workspace &m_workspace;
    FlowLayout *m_flow;
    std::string m_policy;
    std::string m_chosen;
    std::vector<Value> m_values;
};

} // namespace headgate
