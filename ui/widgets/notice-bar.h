/* A bar that shows a message, and a button that puts the matter right. */

#pragma once

#include <gtk/gtk.h>

/* The bar is a GtkInfoBar. It emits "response" when its button is clicked. */
GtkWidget *dt_notice_bar_new (void);

/* Hides the bar if @message is NULL, and the button if @button_label is. */
void dt_notice_bar_set (GtkWidget *bar, GtkMessageType type, const char *message,
                        const char *button_label);

GtkLabel *dt_notice_bar_get_button_label (GtkWidget *bar);
