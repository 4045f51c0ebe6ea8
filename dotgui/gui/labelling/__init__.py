"""Label suggestions in the window: `actions` asks for them, and `dialog` offers them."""
