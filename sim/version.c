#include "panelsim/base.h"

const char *panelsim_version(void)
{
    return PANELSIM_VERSION;
}
