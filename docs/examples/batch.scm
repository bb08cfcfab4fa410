; Writes the Voronoi tiles of each file that matches a pattern beside it, as NAME.tiles.png.

(script-fu-use-v3)

(define (write-tiles path)
  (let* ((image (gimp-file-load RUN-NONINTERACTIVE path))
         (result (plug-in-distance-transform #:run-mode RUN-NONINTERACTIVE
                                             #:image image
                                             #:drawables (gimp-image-get-layers image)
                                             #:output "voronoi"
                                             #:destination "new-image"))
         (tiles (car result))
         (stem (substring path 0 (- (string-length path) 4))))
    (gimp-image-convert-precision tiles PRECISION-U8-NON-LINEAR)
    (gimp-file-save RUN-NONINTERACTIVE tiles (string-append stem ".tiles.png") -1)
    (gimp-image-delete tiles)
    (gimp-image-delete image)))

(define (write-all-tiles pattern)
  (for-each write-tiles (file-glob #:pattern pattern)))
