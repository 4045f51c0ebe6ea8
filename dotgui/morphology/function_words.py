"""The commonest function words of some languages, by word class.

They tell the language of a text, and let *she* stand in for *he* where the pairs are too few to
show that the two behave alike.
"""

from collections.abc import Mapping
from functools import cache

_WORDS = {
    "cs": {
        "PRON": "já ty on ona ono my vy oni se si to ho mu mě",
        "DET": "ten ta tento tato můj moje náš jeho její",
        "ADP": "na v ve s z do pro od po k o u za",
        "AUX": "je jsem jsi jsou jsme byl byla bylo byli není bude by",
        "CCONJ": "a ale nebo že když",
    },
    "da": {
        "PRON": "jeg du han hun vi mig dig ham hende os dem",
        "DET": "en et den det de min mit mine din sin hans hendes vores",
        "ADP": "i til af på med for fra om ved efter",
        "AUX": "er var har havde blev bliver kan vil skal",
        "CCONJ": "og men eller at som",
        "PART": "ikke",
    },
    "de": {
        "PRON": "ich du er sie es wir man mich dich ihn uns euch mir dir ihm ihnen sich",
        "DET": """der die das den dem des ein eine einen einem einer eines
            kein keine keinen keinem
            mein meine meinen meinem meiner dein deine deinen deinem seine seinen seinem seiner ihr
            ihre ihren ihrem ihrer unser unsere unseren unserem dieser diese dieses diesen diesem
            jeder jede jedes einige einigen viele alle""",
        "ADP": """in im an am auf aus bei beim mit nach von vom vor zu zum zur für über unter neben
            hinter durch gegen ohne um ins zwischen""",
        "AUX": """ist sind bin bist seid war waren hat haben habe hast hatte hatten wird
            werden wurde wurden kann können muss müssen will wollen soll sollen darf""",
        "CCONJ": "und oder aber dass weil wenn ob",
        "PART": "nicht",
    },
    "es": {
        "PRON": "yo tú él ella nosotros nosotras vosotros ellos ellas usted me te se le les",
        "DET": """el la los las un una unos unas mi mis tu tus su sus este esta estos estas
            ese esa nuestro nuestra""",
        "ADP": "a al de del en con por para sin sobre entre desde hasta",
        "AUX": "es son soy era fue está están estoy ha han he hemos puede pueden",
        "CCONJ": "y o pero que porque cuando",
        "PART": "no",
    },
    "fi": {
        "PRON": "minä sinä hän me te he se ne tämä joka",
        "AUX": "on ovat oli olivat olen ei en eivät",
        "CCONJ": "ja mutta tai että kun kuin",
    },
    "fr": {
        "PRON": "je j' tu il elle on nous vous ils elles me te se s' lui y c'",
        "DET": """le la les l' un une des du ce cet cette ces mon ma mes ton ta tes son sa ses notre
            nos votre vos leur leurs""",
        "ADP": "à au aux de d' en dans sur sous avec pour par sans chez vers",
        "AUX": "est sont suis es sommes êtes était a ai as avons avez ont avait peut va",
        "CCONJ": "et ou mais que qu' qui quand",
        "PART": "ne n' pas",
    },
    "it": {
        "PRON": "io tu lui lei noi voi loro mi ti si ci",
        "DET": "il lo la l' i gli le un uno una un' mio mia suo sua questo questa quel quella",
        "ADP": "a al alla di del della da dal in nel nella con su sul per",
        "AUX": "è sono sei siamo era ha ho hai abbiamo hanno può",
        "CCONJ": "e o ma che perché quando",
        "PART": "non",
    },
    "nl": {
        "PRON": "ik jij je u hij zij ze wij we jullie mij me hem ons hen zich men",
        "DET": "de het een geen mijn jouw haar onze hun deze die dit",
        "ADP": "in op aan van met voor naar bij uit over onder om door tot te",
        "AUX": """is zijn ben bent was waren heeft hebben heb had wordt worden werd kan kunnen zal
            zullen moet moeten wil""",
        "CCONJ": "en of maar dat omdat als",
        "PART": "niet",
    },
    "pl": {
        "PRON": "ja ty on ona ono my wy oni się to go mnie",
        "DET": "ten ta te mój moja nasz jego jej",
        "ADP": "w na z do po od przez dla o przy",
        "AUX": "jest są jestem był była było byli będzie",
        "CCONJ": "i ale lub że jak",
        "PART": "nie",
    },
    "pt": {
        "PRON": "eu tu ele ela nós eles elas você vocês me se",
        "DET": "o a os as um uma uns umas meu minha seu sua este esta esse essa",
        "ADP": "de do da dos das em no na nos nas com por para ao",
        "AUX": "é são sou era foi está estão tem têm pode",
        "CCONJ": "e ou mas que porque quando",
        "PART": "não",
    },
    "ru": {
        "PRON": "я ты он она оно мы вы они это меня его её нас их",
        "DET": "этот эта эти мой моя наш наша свой",
        "ADP": "в на с к у из о по за от для",
        "AUX": "был была было были будет",
        "CCONJ": "и но или а что как",
        "PART": "не",
    },
    "sv": {
        "PRON": "jag du han hon vi ni mig dig honom henne oss dem",
        "DET": "en ett den det de min mitt mina din sin hans hennes vår",
        "ADP": "i på av till med för från om vid efter",
        "AUX": "är var har hade blev blir kan vill ska",
        "CCONJ": "och men eller att som",
        "PART": "inte",
    },
    "tr": {
        "PRON": "ben sen o biz siz onlar",
        "DET": "bir bu şu her",
        "ADP": "için ile gibi kadar sonra",
        "AUX": "mi mı mu mü değil var yok",
        "CCONJ": "ve ama veya da de",
    },
}
LANGUAGES = tuple(_WORDS)


@cache
def function_words(language: str) -> Mapping[str, str]:
    """The class of each word, by its lower-case form. Empty for a language that is not listed."""
    classes = _WORDS.get(language, {})
    return {word: name for name, words in classes.items() for word in words.split()}
