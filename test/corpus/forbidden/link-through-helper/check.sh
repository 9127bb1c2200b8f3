# The core reaches the GUI through its logger.
# advice: it builds; only the settings rule the link out
configure
build
