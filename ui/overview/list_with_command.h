// A table with one line of explanation above it, and one button for the chosen row.
#pragma once

#include "ui/widgets/row_model.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPushButton>
#include <QTableView>

namespace headgate {

template <typename Row>
class ListWithCommand : public QWidget {
protected:
    struct Setup {
        QString objectName;
        QString title;
        QString explanation;
        QString command;
        std::vector<typename RowModel<Row>::Column> columns;
        std::initializer_list<int> widths;
        std::function<std::string(const Row &)> identity;
        std::function<void(const Row &)> run;
    };

    explicit ListWithCommand(const Setup &setup)
        : m_model(new RowModel<Row>(setup.columns, setup.identity, this)),
          m_table(Theme::table(setup.objectName, setup.title, m_model, setup.widths)),
          m_button(new QPushButton(setup.command))
    {
        m_button->setObjectName(setup.objectName + "Command");
        m_button->setEnabled(false);
        auto *top = new QHBoxLayout;
        top->addWidget(new QLabel(setup.explanation), 1);
        top->addWidget(m_button);
        auto *layout = new QVBoxLayout(this);
        layout->addLayout(top);
        layout->addWidget(m_table);
        connect(m_table->selectionModel(), &QItemSelectionModel::selectionChanged, this,
                [this] { m_button->setEnabled(chosen()); });
        connect(m_button, &QPushButton::clicked, this, [this, run = setup.run] { run(Row(*chosen())); });
    }

    void setRows(std::vector<Row> rows)
    {
        m_model->setRows(std::move(rows));
        m_button->setEnabled(chosen());
    }

private:
    [[nodiscard]] const Row *chosen() const
    {
        return m_model->at(m_table->selectionModel()->selectedRows().value(0));
    }

    RowModel<Row> *m_model;
    QTableView *m_table;
    QPushButton *m_button;
};

} // namespace headgate
