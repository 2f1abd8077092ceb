#include "core/manage/fleet/fleet_reports.h"

#include "core/manage/fleet/merging.h"

#include <QPointer>
#include <QTimer>

namespace headgate {
namespace {

template <typename T, typename... Query>
Result<T> sumOfAnswers(std::vector<Result<T>> answers, const Query &...query)
{
    std::vector<T> reports;
    for (Result<T> &answer : answers) {
        if (answer)
            reports.push_back(*std::move(answer));
    }
    if (reports.empty())
        return answers.front().error();
    return sumOf(reports, query...);
}

template <typename Query>
Query fromTheStart(Query query)
{
    query.count += std::exchange(query.offset, 0);
    return query;
}

} // namespace

template <typename T, typename Ask>
void FleetReports::gather(std::size_t count, const Ask &ask, std::function<void(std::vector<Result<T>>)> then)
{
    struct Gathering {
        std::vector<Result<T>> answers;
        std::size_t open;
        std::function<void(std::vector<Result<T>>)> then;

        void end()
        {
            if (then)
                std::exchange(then, {})(std::move(answers));
        }
    };
    const auto gathering = std::make_shared<Gathering>(
        Gathering{std::vector<Result<T>>(count, Error{}), count, std::move(then)});
    for (std::size_t i = 0; i < count; ++i) {
        ask(i, [self = QPointer(this), gathering, i](Result<T> answer) {
            if (!self || !gathering->then)
                return;
            gathering->answers[i] = std::move(answer);
            if (--gathering->open == 0)
                gathering->end();
            else if (gathering->answers[i])
                QTimer::singleShot(2s, self.data(), [gathering] { gathering->end(); });
        });
    }
}

template <typename T, typename Ask, typename... Query>
void FleetReports::askAll(const Ask &ask, Callback<T> done, const Query &...query)
{
    if (m_nodes.size() == 1)
        return ask(*m_nodes.front(), done);
    gather<T>(
        m_nodes.size(), [&](std::size_t i, const Callback<T> &own) { ask(*m_nodes[i], own); },
        [done = std::move(done), query...](std::vector<Result<T>> answers) {
            done(sumOfAnswers(std::move(answers), query...));
        });
}

void FleetReports::readAttention(Callback<Attention> done)
{
    askAll([](Reports &node, const auto &own) { node.readAttention(own); }, std::move(done));
}

void FleetReports::readTraffic(const TimeRange &range, Callback<TrafficReport> done)
{
    askAll([&](Reports &node, const auto &own) { node.readTraffic(range, own); }, std::move(done));
}

void FleetReports::readAnswers(const TimeRange &range, Callback<AnswerReport> done)
{
    askAll([&](Reports &node, const auto &own) { node.readAnswers(range, own); }, std::move(done));
}

/// A client that leads on one node may be far down on another, so each is asked again for those it left out.
void FleetReports::listClients(const ClientQuery &query, Callback<ClientPage> done)
{
    using Pages = std::vector<Result<ClientPage>>;
    if (m_nodes.size() == 1)
        return m_nodes.front()->listClients(query, std::move(done));
    const auto complete = [this, nodes = m_nodes, query, done = std::move(done)](const Pages &pages) {
        std::set<std::string> names;
        for (const Result<ClientPage> &page : pages) {
            for (std::size_t i = 0; page && i < page->clients.size(); ++i)
                names.insert(page->clients[i].name);
        }
        const auto askForRest = [&](std::size_t i, const Callback<ClientPage> &own) {
            if (!pages[i] || pages[i]->total == pages[i]->clients.size())
                return own(ClientPage());
            std::set<std::string> missing = names;
            for (const ClientSummary &client : pages[i]->clients)
                missing.erase(client.name);
            if (missing.empty())
                return own(ClientPage());
            nodes[i]->listClients({query.kind,
                                   {},
                                   query.range,
                                   query.order,
                                   0,
                                   missing.size(),
                                   query.strips,
                                   {missing.begin(), missing.end()}},
                                  own);
        };
        gather<ClientPage>(nodes.size(), askForRest, [all = pages, query, done](const Pages &rest) mutable {
            std::ranges::copy_if(rest, std::back_inserter(all),
                                 [](const Result<ClientPage> &page) { return page && page->total > 0; });
            done(sumOfAnswers(std::move(all), query));
        });
    };
    gather<ClientPage>(
        m_nodes.size(),
        [&](std::size_t i, const Callback<ClientPage> &own) {
            m_nodes[i]->listClients(fromTheStart(query), own);
        },
        complete);
}

void FleetReports::readClient(const ClientReportQuery &query, Callback<ClientReport> done)
{
    askAll([&](Reports &node, const auto &own) { node.readClient(query, own); }, std::move(done));
}

void FleetReports::listKeys(const KeyQuery &query, Callback<KeyPage> done)
{
    const KeyQuery asked = m_nodes.size() == 1 ? query : fromTheStart(query);
    askAll([&](Reports &node, const auto &own) { node.listKeys(asked, own); }, std::move(done), query);
}

void FleetReports::listEvents(const EventQuery &query, Callback<std::vector<Event>> done)
{
    askAll([&](Reports &node, const auto &own) { node.listEvents(query, own); }, std::move(done), query);
}

void FleetReports::searchEvents(const EventSearch &search, Callback<EventReport> done)
{
    askAll([&](Reports &node, const auto &own) { node.searchEvents(search, own); }, std::move(done), search);
}

} // namespace headgate
