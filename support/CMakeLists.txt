add_layer(support)
