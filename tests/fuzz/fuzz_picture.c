/* BMP and Netpbm, our handling of libpng and libjpeg, the Exif orientation, and fitting. */
#include "fuzz.h"
#include "picture/codecs.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    FILE *stream = size ? fmemopen((void *)data, size, "rb") : NULL;
    if (!stream) {
        return 0;
    }
    panelsim_error error;
    picture image = {0}, fitted = {0};
    if (picture_read(&image, stream, &error) && image.width * image.height < 1 << 16) {
        panelsim_picture view = picture_view(&image);
        REQUIRE(picture_fit(&fitted, &view, 1 + (int)(size % 40), 1 + (int)(size % 23), NULL));
    }
    picture_free(&image);
    picture_free(&fitted);
    fclose(stream);
    return 0;
}
