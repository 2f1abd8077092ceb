#include "ui/model/policy_document.h"

#include "core/config/document/difference.h"
#include "core/config/document/state_file.h"
#include "core/config/policy/policy_edits.h"
#include "core/config/policy/policy_reader.h"
#include "core/limits/engine/snapshot.h"

#include <QFileInfo>
#include <QLocale>
#include <QPointer>

namespace headgate {

namespace {

Node asRead(const Node &policy)
{
    const Result<PolicyFile> file = readPolicy(policy);
    return file ? file->document : policy;
}

/// The burst of `policy`, which is an entry of a document, in proportion to `limit`.
std::optional<Count> scaledBurst(const Node &policy, const Node &limit)
{
    const std::optional<Count> own = policy["limit"].integer();
    const std::optional<Count> burst = policy["burst"].integer();
    const std::optional<Count> wanted = limit.integer();
    if (!own || !burst || !wanted || *own <= 0 || *wanted <= 0)
        return std::nullopt;
    return quotaWithLimit({.quota = {.limit = *own, .burst = *burst}, .statesBurst = true}, *wanted).burst;
}

/// Gives `path`, once the operator is sure to hear of a file there that had to be set aside.
QString checked(Notices &notices, const QString &path)
{
    if (const Result<Node> stored = loadStateFile(path.toStdString()); !stored)
        notices.failSoon(stored.error());
    return path;
}

} // namespace

PolicyDocument::PolicyDocument(GatewaySession &gateway, Notices &notices, const QString &stateFolder)
    : m_gateway(gateway), m_notices(notices),
      m_history(checked(notices, stateFolder + "/policy-history.json")),
      m_store(gateway.link() ? QString() : checked(notices, stateFolder + "/policy-applied.json"), notices)
{
    connect(&gateway.control().policy(), &PolicyControl::policyReplaced, this,
            &PolicyDocument::followGateway);
    connect(&m_store, &PolicyStore::changed, this, &PolicyDocument::announce);
    connect(&m_draft, &PolicyDraft::changed, this, [this] {
        if (std::exchange(m_wasUnsaved, hasUnsavedChanges()) != hasUnsavedChanges())
            Q_EMIT changed();
    });
}

void PolicyDocument::followGateway(const Node &policy)
{
    if (m_applied.kind == Node::Kind::Null)
        return open(policy);
    if (policy == m_applied)
        return;
    const Node previous = std::exchange(m_applied, m_requested = policy);
    record(tr("Changed on the gateway"));
    takeIntoDraft(previous);
    m_store.follow(m_applied, m_gateway.settings().find("redis") != nullptr);
}

void PolicyDocument::takeIntoDraft(const Node &previous)
{
    const Node withMine = merged(previous, m_applied, m_draft.document());
    const std::optional<QString> typed = m_draft.brokenText();
    m_draft.absorb(previous, m_applied);
    for (const Change &clash : differencesBetween(m_draft.document(), withMine)) {
        if (clash.kind == Change::Kind::Moved)
            continue;
        m_draft.edit(withMine);
        if (typed)
            m_draft.setBrokenText(*typed);
        m_notices.fail(
            tr("Someone else has changed %1, which you are editing too. Your draft keeps your value, and "
               "applying it would replace theirs.")
                .arg(QString::fromStdString(clash.field)));
        break;
    }
}

bool PolicyDocument::hasUnsavedChanges() const
{
    return differsFromDraft(m_store.kept());
}

bool PolicyDocument::differsFromDraft(const Node &policy) const
{
    const Result<PolicyFile> &reading = m_draft.reading();
    return m_draft.brokenText() || (reading ? reading->document : m_draft.document()) != policy;
}

void PolicyDocument::open(const Node &policy, const QString &path)
{
    m_store.open(asRead(policy), path);
    begin();
}

void PolicyDocument::resume(const Node &policy, const QString &path, const std::string &preset)
{
    m_store.resume(asRead(policy), path, preset);
    begin();
}

void PolicyDocument::begin()
{
    const QString &path = m_store.file().path;
    m_requested = m_applied = m_store.kept();
    m_draft.reset(m_applied);
    record(path.isEmpty() ? tr("Opened") : tr("Opened %1").arg(QFileInfo(path).fileName()));
    announce();
}

void PolicyDocument::draftLimits(const std::vector<LimitEdit> &edits, const QString &gesture)
{
    Node document = m_draft.document();
    for (const auto &[policy, tier, limit] : edits) {
        // From where the gesture began, since scaling at each step would add up its roundings.
        const Node &model = m_draft.before(gesture)["policies"][policy];
        if (const std::optional<Count> burst = tier.empty() ? scaledBurst(model, limit) : std::nullopt)
            document.find("policies")->find(policy)->set("burst", Node::ofInteger(*burst));
        setLimit(document, policy, tier, limit);
    }
    m_draft.edit(std::move(document), gesture);
}

void PolicyDocument::announce()
{
    m_wasUnsaved = hasUnsavedChanges();
    Q_EMIT stored();
    Q_EMIT changed();
}

void PolicyDocument::apply(const Node &policy, const QString &source, const QString &note,
                           const std::function<void(const Node &)> &onApplied, const std::string &reason)
{
    const auto refuse = [this, source](const Error &error) {
        if (error.field == VersionedPolicy::conflict) {
            m_notices.fail(
                tr("Someone else changed the policy file first, so your change was not applied. Your draft "
                   "is kept, and takes in their change: review it, and apply again."));
            return;
        }
        const std::string cause = source.isEmpty() ? error.message : error.in(source.toStdString()).text();
        m_notices.failUnchanged(cause);
    };
    const Result<PolicyFile> file = readPolicy(policy);
    if (!file)
        return refuse(file.error());
    m_requested = file->document;
    m_gateway.control().policy().applyPolicy(
        file->document, Author::ofThisUser(reason),
        [self = QPointer(this), document = file->document, note, refuse, onApplied](const Status &applied) {
            if (!self)
                return;
            if (!applied) {
                self->m_requested = self->m_applied;
                return refuse(applied.error());
            }
            self->m_notices.succeed();
            const Node previous = std::exchange(self->m_applied, document);
            self->record(note);
            onApplied(previous);
            self->m_store.keep(self->m_applied);
        });
}

void PolicyDocument::record(const QString &note)
{
    if (const Status kept = m_history.record(m_applied, note); !kept)
        m_notices.fail(tr("The history of the policy file was not saved: %1")
                           .arg(QString::fromStdString(kept.error().text())));
}

void PolicyDocument::applyEdit(const Node &policy, const std::string &reason,
                               const std::function<void(const std::function<void()> &)> &onApplied)
{
    const auto follow = [this, onApplied](const Node &previous) {
        m_draft.absorb(previous, m_applied);
        if (onApplied)
            onApplied(
                [this, previous, edited = m_applied] { applyEdit(merged(edited, m_applied, previous)); });
    };
    apply(merged(m_applied, m_requested, policy), {}, tr("Changed without a draft"), follow, reason);
}

void PolicyDocument::applyDraft()
{
    apply(merged(m_applied, m_requested, m_draft.document()), {}, tr("Applied"),
          [this](const Node &) { m_draft.endGesture(); });
}

void PolicyDocument::rollBack(const PolicyHistory::Version &version)
{
    const QString time = QLocale().toString(version.time.toLocalTime(), QLocale::ShortFormat);
    apply(version.policy, {}, tr("Rolled back to %1").arg(time),
          [this](const Node &) { m_draft.edit(m_applied); });
}

void PolicyDocument::applyFile(const PolicyStore::File &file)
{
    apply(file.policy, file.path, tr("Opened %1").arg(QFileInfo(file.path).fileName()),
          [this, file](const Node &) {
              m_draft.edit(m_applied);
              m_store.bind(file);
          });
}

Node PolicyDocument::withChangesOf(const PolicyStore::File &file) const
{
    return merged(m_store.file().policy, m_applied, file.policy);
}

void PolicyDocument::applyChangesOf(const PolicyStore::File &file)
{
    apply(withChangesOf(file), file.path, tr("Changed in %1").arg(QFileInfo(file.path).fileName()),
          [this, file](const Node &previous) {
              m_store.bind(file);
              takeIntoDraft(previous);
          });
}

void PolicyDocument::reload()
{
    if (m_store.file().path.isEmpty())
        return;
    const Result<PolicyStore::File> file = PolicyStore::read(m_store.file().path);
    if (hasUnappliedEdits())
        m_notices.fail(tr("The policy file was not reloaded, because that would lose your unsaved changes."));
    else if (!file)
        m_notices.failUnchanged(file.error().text());
    else
        applyFile(*file);
}

} // namespace headgate
