/* Logs the secondary packets that the RTL decodes, and judges their parity and their length. */
#include "link/edp_receiver.h"

enum { WORD_BYTES = 4, PAYLOAD_STEP = 16, FIRST_INFOFRAME = 0x80 };

/* Audio has thousands of packets in a frame, all different. */
enum { MOST_LOGGED_OF_A_TYPE = 16 };

static const char *type_name(unsigned type)
{
    static const char *const names[PACKET_TYPES] = {
        [0x01] = "audio time stamp", [0x02] = "audio",         [0x07] = "VSC",
        [0x10] = "DSC parameters",   [0x22] = "Adaptive-Sync", [0x84] = "audio InfoFrame"};
    return names[type] ? names[type] : type >= FIRST_INFOFRAME ? "InfoFrame" : "unknown type";
}

static void start_packet(edp_receiver *link)
{
    const link_context *context = link->context;
    packet_intake *packet = &link->packet;
    uint32_t now = (uint32_t)(context->lanes.clocks * EDP_SYMBOLS_PER_CLOCK);
    double symbols_ago = (double)(now - *context->rtl->edp.packet_stamp_o) + EDP_PACKET_LATENCY;
    packet->time = lanes_time_at(&context->lanes, (double)context->lanes.clocks -
                                                      symbols_ago / EDP_SYMBOLS_PER_CLOCK);
    memset(packet->bytes, 0, sizeof packet->bytes);
    packet->size = 0;
    packet->first_bad = -1;
    packet->hash = 0;
}

static void take_word(packet_intake *packet, uint32_t word, bool bad)
{
    const uint32_t prime = 0x01000193;
    if (bad && packet->first_bad < 0) {
        packet->first_bad = packet->size;
    }
    packet->hash = (packet->hash ^ word ^ packet->hash >> 16) * prime + bad;
    for (int i = packet->size < PACKET_HEADER_BYTES ? WORD_BYTES - 1 : 0; i < WORD_BYTES; i++) {
        if (packet->size < PACKET_BYTES_KEPT) {
            packet->bytes[packet->size] = (uint8_t)(word >> 8 * i);
        }
        packet->size += packet->size < INT32_MAX;
    }
}

/* Adds nothing for a good packet. */
static void name_fault(const packet_intake *packet, bool ragged, char *text, size_t size)
{
    int bad_byte = packet->first_bad - PACKET_HEADER_BYTES;
    if (packet->size < PACKET_HEADER_BYTES) {
        text_append(text, size, "ends inside its header");
    } else if (packet->first_bad >= 0 && bad_byte < 0) {
        text_append(text, size, "fails the parity check of HB%d", packet->first_bad);
    } else if (ragged || (packet->size - PACKET_HEADER_BYTES) % PAYLOAD_STEP != 0) {
        text_append(text, size, "has a payload that is not padded to a multiple of 16 bytes");
    } else if (packet->first_bad >= 0) {
        text_append(text, size, "fails the parity check of DB%d to DB%d", bad_byte,
                    bad_byte + WORD_BYTES - 1);
    }
}

/* A packet that repeats the last one of its type is left out. */
static void log_packet(edp_receiver *link, const char *fault)
{
    packet_intake *packet = &link->packet;
    unsigned type = packet->bytes[1];
    int count = packet->logged[type].count;
    if (count >= MOST_LOGGED_OF_A_TYPE ||
        (count > 0 && packet->logged[type].hash == packet->hash)) {
        return;
    }
    packet->logged[type].hash = packet->hash;
    packet->logged[type].count++;

    char bytes[160] = "";
    for (int i = 0; i < packet->size && i < PACKET_BYTES_KEPT; i++) {
        text_append(bytes, sizeof bytes, "%s %02X", i == PACKET_HEADER_BYTES ? ", payload" : "",
                    packet->bytes[i]);
    }
    if (packet->size > PACKET_BYTES_KEPT) {
        text_append(bytes, sizeof bytes, " and %d bytes more", packet->size - PACKET_BYTES_KEPT);
    }
    event_log_add(&link->context->log, packet->time, "link", NULL, "packet (%s): header%s%s%s%s",
                  type_name(type), bytes, fault[0] ? "; it " : "", fault,
                  count + 1 == MOST_LOGGED_OF_A_TYPE ? "; no more of this type are logged" : "");
}

/* Faults with rules of their own leave a packet's bytes to chance. A usable MSA shows that the
 * lanes are in order and the seed is right. */
static bool is_legible(const edp_receiver *link)
{
    return link->has_msa && !link->context->lanes.draining && !edp_seed_is_wrong(link) &&
           !edp_has_symbol_errors(link) && link->differ.time == 0 &&
           !rule_is_broken(link->rules[LINK_SKEW]);
}

static void end_packet(edp_receiver *link, bool ragged)
{
    const packet_intake *packet = &link->packet;
    rule *entry = link->rules[LINK_PACKETS];
    char fault[80] = "";
    name_fault(packet, ragged, fault, sizeof fault);
    if (!edp_seed_is_wrong(link)) {
        log_packet(link, fault);
    }
    if (!fault[0]) {
        rule_pass(entry);
    } else if (is_legible(link) &&
               rule_breach(entry, PANELSIM_WARN, packet->time, "A secondary packet %s", fault)) {
        rule_advise(entry, "Each header byte, and each four bytes of payload, is followed by a "
                           "Reed-Solomon parity byte. The log has the packet as it was decoded.");
    }
}

void edp_take_packet_strobes(edp_receiver *link)
{
    link_context *context = link->context;
    const edp_ports *ports = &context->rtl->edp;
    unsigned strobes = *ports->packet_strobes_o;
    link_catch_up(context);
    if (strobes & PACKET_LOST && !link->packet.told_of_loss) {
        link->packet.told_of_loss = true;
        event_log_add(&context->log, context->now, "link", NULL,
                      "packets come faster than the panel decodes them, so some are not checked");
    }
    if (strobes & PACKET_STARTED) {
        start_packet(link);
    } else if (strobes & PACKET_WORD) {
        take_word(&link->packet, *ports->packet_word_o, strobes & PACKET_BAD);
    } else if (strobes & PACKET_ENDED) {
        end_packet(link, strobes & PACKET_RAGGED);
    }
}
