#include "project/xml.h"

#include <expat.h>

#include "base/ascii.h"

typedef struct xml_reader {
    pool *memory;
    XML_Parser parser;
    xml_element *root, *last, *open;
    size_t count;
} xml_reader;

static const char *local_name(pool *memory, const char *name)
{
    const char *colon = strrchr(name, ':');
    return pool_format(memory, "%s", colon ? colon + 1 : name);
}

static void start_element(void *context, const char *name, const char **attributes)
{
    xml_reader *self = context;
    xml_element *element = pool_alloc(self->memory, sizeof *element);
    *element = (xml_element){.name = local_name(self->memory, name),
                             .text = "",
                             .depth = self->open ? self->open->depth + 1 : 0,
                             .parent = self->open};
    for (; *attributes; attributes += 2) {
        POOL_ADD(self->memory, &element->attributes, local_name(self->memory, attributes[0]),
                 pool_format(self->memory, "%s", attributes[1]));
    }
    *(self->last ? &self->last->next : &self->root) = element;
    self->last = self->open = element;
    if (++self->count > XML_ELEMENTS_MAX || element->depth >= XML_NESTING_MAX) {
        XML_StopParser(self->parser, XML_FALSE);
    }
}

static void end_element(void *context, const char *name)
{
    (void)name;
    xml_reader *self = context;
    self->open = self->open->parent;
}

static void add_text(void *context, const char *text, int length)
{
    xml_reader *self = context;
    int room = XML_TEXT_MAX - (int)strlen(self->open->text);
    if (self->open == self->last && room > 0) {
        self->open->text = pool_format(self->memory, "%s%.*s", self->open->text,
                                       length < room ? length : room, text);
    }
}

const xml_element *xml_read(pool *memory, const char *path, const char *text, panelsim_error *error)
{
    xml_reader self = {.memory = memory, .parser = memory_require(XML_ParserCreate("UTF-8"))};
    XML_SetUserData(self.parser, &self);
    XML_SetElementHandler(self.parser, start_element, end_element);
    XML_SetCharacterDataHandler(self.parser, add_text);
    const char *start = ascii_skip_blanks(text);
    if (XML_Parse(self.parser, start, (int)strlen(start), XML_TRUE) != XML_STATUS_OK) {
        enum XML_Error code = XML_GetErrorCode(self.parser);
        unsigned long line = XML_GetCurrentLineNumber(self.parser);
        for (; text < start; text++) {
            line += *text == '\n';
        }
        error_set(error, "%s:%lu: the XML is damaged: %s", path, line,
                  code == XML_ERROR_ABORTED       ? "its elements are too many or nest too deep"
                  : code == XML_ERROR_NO_ELEMENTS ? "it ends too early"
                                                  : XML_ErrorString(code));
        self.root = NULL;
    }
    XML_ParserFree(self.parser);
    return self.root;
}

const char *xml_attribute(const xml_element *element, const char *name)
{
    for (size_t i = 0; element && i < element->attributes.count; i += 2) {
        if (strcmp(element->attributes.items[i], name) == 0) {
            return element->attributes.items[i + 1];
        }
    }
    return "";
}

bool xml_attribute_is(const xml_element *element, const char *name, const char *value)
{
    return ascii_same(xml_attribute(element, name), value);
}

const xml_element *xml_find(const xml_element *outer, const char *name, const xml_element *previous)
{
    for (const xml_element *at = (previous ? previous : outer)->next;
         at && at->depth > outer->depth; at = at->next) {
        if (strcmp(at->name, name) == 0) {
            return at;
        }
    }
    return NULL;
}
