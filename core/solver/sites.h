/* Gives each feature the number of its Voronoi site. */

#pragma once

#include "padding.h"
#include "solver.h"

/* Features are taken in runs along their rows, or one by one if each is a site. A bit marks the
 * start of every run, so counting the set bits up to a feature gives the number of its run. */
struct DtSites
{
  DtPadding padding;
  gsize words_per_row;
  guint64 *starts;
  guint32 *starts_before; /* for each word, the number of set bits in all earlier words */
  guint32 *run_sites;     /* the site of each run; NULL if each run is a site */
  guint32 count;
  guint32 *labels; /* by site, for a label picture; otherwise NULL */
  guint32 largest_label;
};

/* A caller that knows the components already may give the @component_of_run, with both counted from
 * 0 in raster order. Otherwise that is NULL. */
DtSites *dt_sites_new (const DtPicture *picture, const DtPadding *padding, DtSiteKind kind,
                       const guint32 *component_of_run, const DtControl *control, GError **error);
DtSites *dt_sites_new_for_labels (const DtLabelPicture *labels, const DtPadding *padding,
                                  const DtControl *control, GError **error);
void dt_sites_free (DtSites *sites);

/* Both constructors allocate the sites, set the bits of `starts`, and then count the runs, which
 * also fills in `starts_before`. */
DtSites *dt_sites_alloc (const DtPadding *padding, GError **error);
guint32 dt_sites_count_runs (DtSites *sites);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (DtSites, dt_sites_free)

static inline guint32
dt_count_bits (guint64 bits)
{
  bits -= (bits >> 1) & 0x5555555555555555u;
  bits = (bits & 0x3333333333333333u) + ((bits >> 2) & 0x3333333333333333u);
  return (((bits + (bits >> 4)) & 0x0f0f0f0f0f0f0f0fu) * 0x0101010101010101u) >> 56;
}

/* Returns the number of the run that holds a feature of the picture, counted from 1. */
static inline guint32
dt_sites_run (const DtSites *sites, int x, int y)
{
  gsize word = y * sites->words_per_row + x / 64;

  return sites->starts_before[word] + dt_count_bits (sites->starts[word] << (63 - x % 64));
}

/* Returns the site of a seed, whose coordinates include the padding. The outside is site 0. */
static inline guint32
dt_sites_at (const DtSites *sites, int x, int y)
{
  const DtPadding *padding = &sites->padding;
  guint32 run;

  x = padding->wrap_x ? dt_wrap (x - padding->pad_x, padding->width) : x - padding->pad_x;
  y = padding->wrap_y ? dt_wrap (y - padding->pad_y, padding->height) : y - padding->pad_y;
  if ((guint) x >= (guint) padding->width || (guint) y >= (guint) padding->height)
    return 0;

  run = dt_sites_run (sites, x, y);
  return sites->run_sites ? sites->run_sites[run] : run;
}

/* Returns a place in a row of @seeds such that all the seeds from @x up to there share a site. */
static inline int
dt_sites_find_end (const DtSites *sites, const guint8 *seeds, int x)
{
  const DtPadding *padding = &sites->padding;
  int end = padding->width + padding->pad_x * (padding->wrap_x ? 2 : 1);
  const guint8 *gap;

  if (!sites->run_sites || sites->labels || (!padding->wrap_x && (x < padding->pad_x || x >= end)))
    return x + 1;

  gap = memchr (seeds + x, 0, end - x);
  return gap ? (int) (gap - seeds) : end;
}
