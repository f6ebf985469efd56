frond_layer(formats ON explain)
