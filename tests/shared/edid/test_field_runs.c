#include <stdlib.h>

#include "field_edids.h"
#include "picture/picture.h"

enum { SIZES_WANTED = 20, SIZES_MAX = 200 };

/* The large sizes would take minutes under the sanitizers, and run no other code. */
#ifdef __SANITIZE_ADDRESS__
enum { WIDTH_RUN_MAX = 1366 };
#else
enum { WIDTH_RUN_MAX = PANELSIM_SIZE_MAX };
#endif

typedef struct laptop {
    const char *path;
    panelsim_mode mode;
} laptop;

static int by_area(const void *a, const void *b)
{
    const panelsim_mode *x = &((const laptop *)a)->mode, *y = &((const laptop *)b)->mode;
    int difference = x->h_active * x->v_active - y->h_active * y->v_active;
    return difference ? difference : x->h_active - y->h_active;
}

/* The first EDID of each size, smallest first. */
static size_t one_of_each_size(const glob_t *files, laptop laptops[SIZES_MAX])
{
    size_t count = 0;
    for (size_t i = 0; i < files->gl_pathc && count < SIZES_MAX; i++) {
        laptop next = {files->gl_pathv[i], decode_edid_file(files->gl_pathv[i]).modes[0]};
        if (!bsearch(&next, laptops, count, sizeof next, by_area)) {
            laptops[count++] = next;
            qsort(laptops, count, sizeof next, by_area);
        }
    }
    return count;
}

/* Random along a row. Each row is the last plus one in every colour, which PNG packs quickly. */
static uint32_t pixel_at(int x, int y, int bpc)
{
    uint32_t random = (uint32_t)x * 2654435761U >> 8, pixel = 0;
    for (int shift = 0; shift < 24; shift += 8) {
        uint32_t value = ((random >> shift) + (uint32_t)(y + y / 256 * shift)) & 0xFF;
        pixel |= (bpc == 6 ? (value & 0xFC) | value >> 6 : value) << shift;
    }
    return pixel;
}

static panelsim_picture draw(picture *canvas, int bpc)
{
    for (int y = 0; y < canvas->height; y++) {
        for (int x = 0; x < canvas->width; x++) {
            canvas->pixels[y * canvas->width + x] = pixel_at(x, y, bpc);
        }
    }
    return picture_view(canvas);
}

static void run_laptop(const laptop *model)
{
    picture canvas;
    cr_assert(picture_create(&canvas, model->mode.h_active, model->mode.v_active, NULL));
    panelsim_picture sent = draw(&canvas, 8);
    cr_assert(picture_save_png(&sent, scratch_path("sent.png"), NULL));
    outcome run =
        PANELSIM("run", "generic-edp", "--edid", model->path, "--headless", "--video-only",
                 "--frames", "1", "--image", "sent.png", "--png", "got.png", "--json", "r.json");
    cr_assert_eq(run.status, 0, "%s:\n%s%s", model->path, run.out, run.err);
    json_t *report = read_json("r.json");
    cr_assert_eq(report_measured(report, "h_total"), model->mode.h_total, "%s", model->path);
    assert_same_picture(read_png("got.png"), draw(&canvas, (int)report_measured(report, "bpc")));
    picture_free(&canvas);
}

Test(field_edids, each_of_twenty_sizes_runs_to_an_exact_picture)
{
    glob_t files = field_edid_files();
    laptop laptops[SIZES_MAX];
    size_t count = one_of_each_size(&files, laptops);
    cr_assert_geq(count, SIZES_WANTED);
    for (size_t i = 0; i < count && laptops[i].mode.h_active <= WIDTH_RUN_MAX; i++) {
        run_laptop(&laptops[i]);
    }
    globfree(&files);
}
