#include "ui/shell/demo_banner.h"

#include "core/config/policy/policy_reader.h"
#include "ui/model/workspace.h"
#include "ui/policies/review_dialog.h"
#include "ui/widgets/card.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/label.h"
#include "ui/widgets/sentence.h"

namespace headgate {
namespace {

struct DemoBanner {
    Q_DECLARE_TR_FUNCTIONS(DemoBanner)
};

} // namespace

QWidget *makeDemoBanner(Workspace &workspace, const Node &policy, const std::function<void()> &onProtect)
{
    auto *chip = new Label({}, Label::Look::Chip);
    chip->say(DemoBanner::tr("Demo"), Tone::Accent);
    auto *story = new Sentence("demoStory", workspace.navigator());
    story->setText(
        DemoBanner::tr(
            "Try this: block the flood from %1, move %2 to the tier pro, and tune the limit on searches.")
            .arg(Sentence::link({ClientKind::Address, "192.0.2.200"}),
                 Sentence::link({ClientKind::Tenant, "hooli"})));
    auto *banner = new Card("demoBanner");
    const auto startOver = [&workspace, banner, policy = readPolicy(policy)->document] {
        ReviewDialog::of(banner, workspace, policy, DemoBanner::tr("Start over"),
                         DemoBanner::tr("Starting over also lifts all blocks and other actions."),
                         [&workspace, policy] {
                             for (const KeyAction &action : workspace.actions().taken())
                                 workspace.control().actions().undoAction(action.id, Author::ofThisUser(),
                                                                          [](const Status &) {});
                             workspace.draft().discardFor(policy);
                             workspace.policy().applyDraft();
                         });
    };
    banner->body().setContentsMargins(Space::medium, Space::tiny, Space::tiny, Space::tiny);
    QHBoxLayout *row =
        rowOf({chip, story,
               button(
                   "tuneDemo", DemoBanner::tr("Tune the limit"),
                   [&workspace] { Q_EMIT workspace.navigator().fieldRequested("policies/search/limit"); },
                   ButtonLook::Link),
               button("resetDemo", DemoBanner::tr("Start over"), startOver, ButtonLook::Link),
               button("protectMyApi", DemoBanner::tr("Protect my API"), onProtect, ButtonLook::Primary)});
    row->setStretch(1, 1);
    banner->body().addLayout(row);
    return banner;
}

} // namespace headgate
