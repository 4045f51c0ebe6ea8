"""The Penn tags of English function words, number words, contractions and punctuation."""

from collections.abc import Mapping

# Each word stands once, under all of its tags.
_WORDS = {
    "DT": "the a an every another these those",
    "DT RB": "any some each no this",
    "DT PDT RB": "all",
    "DT CC PDT": "both",
    "DT CC RB": "either neither",
    "DT IN WDT RB": "that",
    "PDT JJ": "such",
    "PDT NN JJ": "half",
    "PDT RB": "quite",
    "PRP": """i me you he him she it we us they them myself yourself himself herself itself oneself
        ourselves yourselves themselves yours hers ours theirs 'em""",
    "PRP NN VB VBP": "mine",
    "PRP PRP$": "her his",
    "PRP$": "my your its our their",
    "EX RB": "there",
    "NN": """someone somebody something anyone anybody anything everyone everybody everything
        nobody nothing none""",
    "NNS": "others",
    "NN RB": "today tomorrow tonight yesterday",
    "WP": "who whom whoever",
    "WP WDT": "what whatever",
    "WP$": "whose",
    "WDT": "which whichever",
    "WRB": "when where why how whenever wherever whereby",
    "CC": "and or nor &",
    "CC IN": "but plus",
    "CC RB": "yet",
    "TO": "to",
    "IN": """of at for from with into onto upon among amongst amid against during despite except
        toward towards until till unless if whether because although whereas than via per versus
        without within beside between beneath atop unlike throughout""",
    "IN RB": """as after before since above below beyond besides though underneath alongside
        under""",
    "IN RB RP": "in on by up down out off over about around across along through behind",
    "IN RB JJ NN": "inside outside past opposite",
    "IN RB JJ": "near",
    "IN RB JJ VB VBP": "like",
    "IN NN": "while",
    "RB IN": "so once ago",
    "RB RP": "away apart aside together",
    "RB": """not n't never always often sometimes seldom also too again already almost ever here
        now then soon perhaps maybe rather however therefore thus instead else twice anywhere
        everywhere nowhere somewhere anymore""",
    "RB JJ": "very only just still even enough much",
    "JJ": "many few several other same",
    "JJR RBR": "more less",
    "JJR": "fewer",
    "JJS RBS": "most least",
    "MD": "could may might must shall should would ought 'll ca wo sha",
    "MD NN": "can will",
    "MD VBD": "'d",
    "MD VB VBP NN": "need dare",
    "VB": "be",
    "VBP": "am are 'm 're",
    "VBZ": "is has does",
    "VBP VBZ": "ai",
    "VBD": "was were did",
    "VBN": "been done",
    "VBG NN": "being",
    "VBG": "having doing",
    "VB VBP": "have do 've",
    "VBD VBN": "had",
    "POS VBZ PRP": "'s",
    "POS ''": "'",
    "CD NN PRP": "one",
    "CD": """zero two three four five six seven eight nine ten eleven twelve thirteen fourteen
        fifteen sixteen seventeen eighteen nineteen twenty thirty forty fifty sixty seventy eighty
        ninety hundred thousand million billion trillion""",
    "UH": "yes oh hello okay",
    "NNP": "mr. mrs. ms. dr. prof. mr mrs ms dr",
    ".": ". ? !",
    ",": ",",
    ":": ": ; -- - ... … – —",
    "``": "`` ` “ ‘",
    "''": "'' ”",
    "`` ''": '"',
    "-LRB-": "-lrb- -lsb- -lcb- ( [ {",
    "-RRB-": "-rrb- -rsb- -rcb- ) ] }",
    "$": "$ € £ ¥ us$",
    "#": "#",
    "NN JJ": "%",
}

CLOSED_CLASSES: Mapping[str, frozenset[str]] = {
    word: frozenset(tags.split()) for tags, words in _WORDS.items() for word in words.split()
}
"""The tags of each word, by its lower-case form."""
