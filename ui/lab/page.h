/* A page of the lab: a view's slide, with its controls beside it. */

#pragma once

#include "lab.h"

#include <gtk/gtk.h>

typedef struct DtPage DtPage;

typedef enum
{
  DT_POINTER_PRESS,
  DT_POINTER_DRAG,
  DT_POINTER_OTHER_PRESS, /* of the secondary button */
} DtPointerAction;

typedef struct
{
  DtLabViewInfo info;
  const char *hint; /* untranslated: what the pointer and the keys do on the slide */
  gpointer (*new_state) (void);
  GDestroyNotify free_state;
  DtSlideFunc draw;

  gsize controls_size;
  void (*build) (DtPage *page);
  void (*refresh) (DtPage *page); /* makes the controls show the state */

  /* For a slide that takes input, in its own coordinates. @press_key says if it used the key. */
  void (*point) (DtPage *page, DtPointerAction action, double x, double y);
  gboolean (*press_key) (DtPage *page, guint key, DtPoint arrow);
} DtLabView;

extern const DtLabView dt_steps_view;
extern const DtLabView dt_design_view;
extern const DtLabView dt_voronoi_view;
extern const DtLabView dt_order_view;

struct DtPage
{
  const DtLabView *view;
  const DtLabHost *host;
  gpointer state;
  gpointer controls; /* the view's own: controls_size bytes, zero at first */
  gboolean dark;
  gboolean refreshing;

  GtkWidget *root;
  GtkWidget *slide;
  GtkWidget *sidebar;    /* the column of controls */
  GtkWidget *bottom_bar; /* a row below the slide */
  GtkAccelGroup *shortcuts;
};

/* The page is freed with its root widget. */
DtPage *dt_page_new (const DtLabView *view, const DtLabHost *host, GtkAccelGroup *shortcuts);

/* Shows a change of state. Controls, the pointer and keys call this by themselves. */
void dt_page_update (DtPage *page);

/* Gets the number of a choice, the value of a number, whether a toggle is on, or a button's tag. */
typedef void (*DtControlFunc) (DtPage *page, double value);

/* Each adds a control to @box and returns it. Labels are translated, and have a mnemonic. */
GtkWidget *dt_page_add_choice (DtPage *page, GtkWidget *box, const char *label, DtControlFunc func);
GtkWidget *dt_page_add_number (DtPage *page, GtkWidget *box, const char *label, double least,
                               double most, DtControlFunc func);
GtkWidget *dt_page_add_check (DtPage *page, GtkWidget *box, const char *label, DtControlFunc func);
GtkWidget *dt_page_add_button (DtPage *page, GtkWidget *box, const char *label, DtControlFunc func,
                               int tag);

/* Has @func called when a control of the caller's own making changes. It may be NULL. */
void dt_page_watch (DtPage *page, GtkWidget *control, DtControlFunc func, int tag);

/* Adds an entry to a choice. */
void dt_choice_append (GtkWidget *choice, const char *label);

/* Has a key click a button while that is in sight, and says so in its tooltip. */
void dt_button_add_shortcut (GtkWidget *button, GtkAccelGroup *shortcuts, guint key,
                             GdkModifierType modifiers);
