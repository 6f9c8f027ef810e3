/* The stream's scrambler against the one that the DPCD selects. */
#include "link/edp_receiver.h"

enum { SEED_STANDARD, SEED_ALTERNATE, SEED_NONE };
enum { MARKERS_PER_RESEED = 512 };

/* The DPCD may be written this long after the stream has changed. */
#define SEED_CHANGE_ALLOWANCE (100 * PANELSIM_US)

static unsigned declared_seed(const edp_receiver *link)
{
    const edp_ports *ports = &link->context->rtl->edp;
    if (*ports->training_o & DPCD_SCRAMBLING_OFF) {
        return SEED_NONE;
    }
    return *ports->edp_set_o & DPCD_ASSR && link->context->info->assr ? SEED_ALTERNATE
                                                                      : SEED_STANDARD;
}

bool edp_is_scrambled(const edp_receiver *link)
{
    return *link->context->rtl->edp.found_seed_o != SEED_NONE;
}

bool edp_seed_is_wrong(const edp_receiver *link)
{
    const edp_ports *ports = &link->context->rtl->edp;
    return *ports->link_up_o && *ports->seed_sure_o && !edp_is_bypassed(link) &&
           *ports->found_seed_o != declared_seed(link);
}

static void explain_seeds(const edp_receiver *link, unsigned found, unsigned declared, char *text,
                          size_t size)
{
    static const char *const found_texts[] = {"decodes with the other seed, FFFF",
                                              "decodes with the other seed, FFFE (ASSR)",
                                              "is not scrambled"};
    static const char *const declared_texts[] = {
        "DPCD 10A bit 0 is clear, which means seed FFFF",
        "DPCD 10A bit 0 is set, which means seed FFFE (ASSR)",
        "DPCD 102 bit 5 says that scrambling is off"};
    const char *setting = declared_texts[declared];
    if (found == SEED_NONE) {
        setting = "DPCD 102 bit 5 is clear, which means that scrambling is on";
    } else if (found == SEED_ALTERNATE && !link->context->info->assr) {
        setting = "the panel does not offer ASSR";
    }
    text_append(text, size, "the stream %s, but %s",
                declared == SEED_NONE ? "is scrambled" : found_texts[found], setting);
}

void edp_explain_seed(const edp_receiver *link, char *text, size_t size)
{
    explain_seeds(link, link->wrong_seed.found, link->wrong_seed.declared, text, size);
}

static void report_wrong_seed(edp_receiver *link)
{
    seed_mismatch *wrong = &link->wrong_seed;
    link->bad_msa.text[0] = '\0';
    if (wrong->reported) {
        return;
    }
    wrong->reported = true;
    char text[240] = "";
    edp_explain_seed(link, text, sizeof text);
    rule *entry = link->rules[LINK_SCRAMBLER];
    if (rule_breach(entry, PANELSIM_FAIL, wrong->since, "Wrong scrambler: %s", text)) {
        rule_advise(entry, "Make the source's scrambler and what it writes to the DPCD agree.");
    }
}

/* A wrong seed spoils nothing while the link idles, as it does when a driver sets 10A ahead of
 * training. So a mismatch counts only if it meets video, and it ends with the next training. */
void edp_follow_seed(edp_receiver *link)
{
    const link_context *context = link->context;
    const edp_ports *ports = &context->rtl->edp;
    seed_mismatch *wrong = &link->wrong_seed;
    if (edp_seed_is_wrong(link)) {
        wrong->since = wrong->since ? wrong->since : context->now;
        wrong->found = *ports->found_seed_o;
        wrong->declared = declared_seed(link);
        if (wrong->met_video && context->now - wrong->since >= SEED_CHANGE_ALLOWANCE) {
            report_wrong_seed(link);
        }
    } else if (*ports->training_o & DPCD_PATTERN_MASK ||
               (*ports->link_up_o && *ports->seed_sure_o)) {
        if (wrong->since != 0 && !wrong->met_video) {
            context->services->forget_progress(context->panel);
        }
        *wrong = (seed_mismatch){0};
    }
}

void edp_conclude_seed(edp_receiver *link)
{
    bool no_picture = link->context->frames->whole_count == 0;
    if (link->wrong_seed.since != 0 && (link->wrong_seed.met_video || no_picture)) {
        report_wrong_seed(link);
        if (link->wrong_seed.met_video) {
            rule_explains(link->rules[LINK_SCRAMBLER], (const char *[]){"pixel.picture", NULL});
        }
    }
    link->wrong_seed = (seed_mismatch){0};
}

/* The panel has taken the seed from the stream, where a real one would go by its DPCD. */
void edp_judge_adopted_seed(edp_receiver *link)
{
    const link_context *context = link->context;
    unsigned found = *context->rtl->edp.found_seed_o, declared = declared_seed(link);
    bool has_aux = context->connected[PANELSIM_PIN_AUX];
    bool saw_all_writes = has_aux && !link->joined_running;
    rule *entry = link->rules[LINK_SCRAMBLER];
    if (found == declared || (found == SEED_ALTERNATE && context->info->assr && !saw_all_writes)) {
        return;
    }
    if (found == SEED_NONE) {
        if (rule_breach(entry, has_aux && !saw_all_writes ? PANELSIM_WARN : PANELSIM_FAIL,
                        link->video_since,
                        "The stream is not scrambled%s, and no write to DPCD 102 bit 5 was seen to "
                        "switch the panel's descrambler off",
                        link->reseeded ? "" : " and has no SR")) {
            rule_advise(entry, "Scramble the data bytes, and send SR in place of every 512th BS.%s",
                        has_aux ? "" : " If the source does set that bit, connect AUX.");
        }
        return;
    }
    char text[240] = "";
    explain_seeds(link, found, declared, text, sizeof text);
    bool offered = found != SEED_ALTERNATE || context->info->assr;
    rule_breach(entry, offered ? PANELSIM_WARN : PANELSIM_FAIL, link->video_since,
                "Wrong scrambler: %s", text);
}

void edp_count_marker(edp_receiver *link)
{
    if (++link->markers_since_reseed == MARKERS_PER_RESEED + 2 && edp_is_scrambled(link)) {
        rule_breach(link->rules[LINK_SCRAMBLER], PANELSIM_WARN, link->context->now,
                    "More than 512 markers passed without an SR, so a sink that slips stays lost");
    }
}
