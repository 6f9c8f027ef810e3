/* Comes before every file of a compiled design, so that the design cannot end the program. */
#define VL_USER_FINISH
#define VL_USER_STOP
#define VL_USER_FATAL
#define VL_USER_WARN
#define VL_TIME_CONTEXT
#define VL_PRINTF design_printf

int design_printf(const char *format, ...);
