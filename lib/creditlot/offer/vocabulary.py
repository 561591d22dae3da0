"""The words of payment terms in English, German and French, and the parts that they form.

These regular expressions mean the same in Python and JavaScript, so the explorer takes them from
here. Those for words see a text in small letters and without accents.
"""

__all__ = ["DOUBTS", "FAILURES", "LEXICON", "PARTS", "REFUSALS", "RESPELLINGS", "SAYINGS"]

# fmt: off
RESPELLINGS = (
    ("[\u2010-\u2014\u2212]", "-"), ("\u2019", "'"), ("\u2044", "/"),
    *((rf"(?:(?<=\b\d)[ -]?)?(?:{sign}|(?<![\d.,]){ratio}(?= ?%))", decimal)
      for sign, ratio, decimal in (("¼", "1/4", ".25"), ("½", "1/2", ".5"), ("¾", "3/4", ".75"))),
    (r"(?<=\b\d),(?=\d+ ?[%/])", "."),
    (r"(?<=^[1-5]) (?=\d\d? n(?:et)?\W?\d)", "/"),  # 2_10_NET_30
    (r"(?<=days)(?=[a-z])|(?:(?<=day|cod)|(?<=[\d ]d)|(?<=cash))(?=n)", " "),
)

_FROM = r"(?:from|after|of|ab|nach|a compter de|a partir de|apres|suivant|(?<=jours\s)(?:a|des)) "
_DATE = "(?:(?:the|dem|la) )?(?:date (?:of|de la|de|d') )?(?:the )?"
_GOODS = "(?:goods|(?:der )?ware|(?:de la|des|de) marchandises?)"
_BILL = "(?:invoice|bill|(?:der )?rechnung|(?:de la |de )?factur(?:e|ation))"
_RECEIPT = "(?:receipt(?: of(?: the)?)?|erhalt|eingang|reception)"

WORDS = {
    "penalty": r"late|overdue|penalt[a-z]+|interest|surcharge|verzug[a-z]*|penalites?|retard",
    "advance": "cia|pia|cwo|cbs|cbd|advance|pre pa(?:id|y[a-z]*)|(?:with|on|at) order|up front"
    "|deposit|down(?: payment)?|pro forma|(?:before|prior to) (?:ship[a-z]+|delivery|dispatch)"
    "|vor(?:aus)?kass[ae]|(?:an|voraus)zahlung|voraus|bei (?:bestellung|auftrag[a-z]*)"
    "|acomptes?|arrhes|avance|a la commande|(?:avant|vor) (?:livraison|expedition|lieferung)",
    "parts": r"instal+ments?|balance|remainder|rest(?:betrag|zahlung)?|split|half|x(?= \d)"
    r"|(?<=%\s)(?:due|payable) (?:with)?in|(?:monats)?raten?(?:zahlung)?|teilzahlung(?:en)?"
    "|solde|fois|mensualites|versements|echeances",
    "calendar": r"e\.?o\.?m|eonm|eofm|mfi|prox(?:imo)?|(?<=\d)(?:st|nd|rd|th|er)|\d\d?\.\d\d?\.\d+"
    "|(?:after )?(?:end )?(?:of )?(?:the )?(?:next |following )?[a-z]*month[a-z]*|working|business"
    r"|[a-z]*monat[a-z]*|ultimo|(?:le|am|zum) \d+|bis \d+\.(?!\d)|(?:werk|arbeits)tag(?:en?)?"
    "|(?:fin d[eu] )?(?:mois|quinzaine)|j?fdm|ouvr(?:e|able)s",
    "invoice": f"{_FROM}{_DATE}(?:{_RECEIPT} )?{_BILL}(?: date)?|date {_BILL}|invoice date|doi"
    "|(?:(?:ab|nach) )?rechnungs(?:datum|erhalt|eingang|stellung)",
    "delivery": f"rog|{_FROM}{_DATE}(?:{_RECEIPT}(?: {_GOODS})?|delivery|livraison"
    "|liefer(?:ung|datum)|waren(?:eingang|erhalt))(?: date)?",
    "%": "per cent|pct|prozent|pour cent",
    "off": "(?:cash )?discount|disc|off|skonto(?:abzug)?|escompte",
    "net": r"net cash(?= (?:(?:with)?in )?\d)|(?:net[st]?|nt?)(?! cash)\.?|netto(?: kasse)?|in full"
    "|(?:without|w/o|no) (?:any )?(?:deduction|(?:cash )?discount)s?|"
    "(?:(?:und )?ohne|kein) (?:abzug|skonto)|(?:sans|pas d') escompte",
    "now": r"c\.?o\.?d\.?|(?:net )?cash(?: only)?|now|immediate?(?:ly|ment)?|sofort(?:ige?)?"
    f"|(?:(?:up)?on|bei|a(?: la)?|des) (?:{_RECEIPT}(?: (?:{_GOODS}|{_BILL}))?|delivery|lieferung"
    "|livraison|rechnungserhalt|invoice(?: receipt)?)|bar(?:zahlung)?|nachnahme"
    "|comptant|contre remboursement",
    # These change no meaning. "After", "and" and "plus" would, so they are not among them.
    "": "pay(?:able|ments?)?|paid|due|terms?|(?:with)?in|under|up to|if|for|with|early|prompt"
    "|settlement|strictly|credit|calendar|less|zahlbar|zahlung(?:sziel|sbedingung(?:en)?)?|ziel"
    "|fae?llig(?:keit)?|innerhalb(?: von)?|binnen|bis|bei|mit|rein|abzuglich|abzgl|per|paiement"
    "|reglement|conditions?|delai|anticipe|calendaires|sous|dans les|si|pour|avec|au?|de|d(?=')"
    "|echeance|is|(?:by )?(?:t/t|(?:bank|wire) transfer)",
    "days": r"day\(s\)|-?days?|d|(?:kalender)?tag(?:en?)?|tg\.?|t|jours?|jrs?|j",
    "weeks": "weeks?|wochen?|semaines?",
    ",": "or|otherwise|else|oder|sonst|ou|sinon",
}
"""By token, its words. The first that fits counts, and a space in one may be a dash or nothing."""

LEXICON = (
    *((token, rf"(?<![a-z])(?:{words.replace(' ', '[ -]?')})(?![a-z])")
      for token, words in WORDS.items()),
    ("#", r"\d*\.\d+|\d+|[%/-]"),
    (",", r"[,;.()|]"),
    ("", "[ :']"),
    ("?", "[a-z]+|."),
)
"""Tokens with their patterns. "#" stands for the text itself, and "?" for an unknown word."""

_NUMBER, _GAP = r"\d*\.?\d+", "(?: [,/-])? "
_PERIOD = r"(?:\d{1,4} (?:days|weeks)|now)"
_DAY = rf"(?:{_PERIOD}|\d{{1,4}})"
_RATE = rf"(?:off{_GAP})?{_NUMBER} %(?: off)?"

# Terms are the day of the full price, with or without a discount before or after it.
PARTS = {
    "discount": rf"{_RATE}{_GAP}{_DAY}(?: off)?|(?:off )?{_PERIOD}{_GAP}{_RATE}"
    rf"|(?:off )?(?:{_NUMBER} / \d{{1,4}}(?: days)?|\d(?:\.\d+)? - \d{{1,4}})(?: off)?",
    "net": rf"net{_GAP}{_DAY}(?:(?: ,)? net)?|(?:{_PERIOD}(?: ,)?|\d{{1,4}}) net",
    "period": _PERIOD,
    "percent": rf"({_NUMBER}) (?:%|[/-](?= \d))",
}

_IN_PARTS = ("reads like a payment in parts, and this model pays an invoice in one sum. Give the "
             'average day of the instalments, as in "net 45", or write "discount" if it is one')
_UNNAMED = "^(?!.*off)"

REFUSALS = (
    ("penalty", "has a charge for paying late, and this model pays on time. Leave that out"),
    ("advance", "asks for payment before delivery, which this model does not cover"),
    ("calendar", "needs a calendar, because its days of credit depend on the date of the invoice. "
     'Give the average number of days from delivery to payment, as in "net 45"'),
    ("parts", _IN_PARTS),
    ("invoice.*delivery|delivery.*invoice", "counts its days from two different dates"),
)
"""Tokens that rule a text out, whatever else it holds."""

DOUBTS = (
    # A large share is an instalment, unless it is called a discount or stands as in 10/10 net 30.
    (rf"{_UNNAMED}(?:(?!{_NUMBER} [%/].*net)(?:.* )?\d\d[\d.]* %.*(?:days|net|now)"
     rf"|.*(?:days|net).* \d\d[\d.]* %|\d\d[\d.]* %{_GAP}now|[2-9]\d % .* net$)", _IN_PARTS),
    (rf"{_UNNAMED}.*% .*\b[2-9]\d %", _IN_PARTS),
    (rf"{_UNNAMED}net (\d+) .* % \1\b", 'may be a charge for paying late. If not, add "off"'),
    # Lists of days: 15/30/45 days net, 15/30, 45 days net, 7-14-21 days net, net 90/30/60.
    (r"^(?!(?:5|10) / (?:\d|10)\D+(?:[3-9]\d|\d{3}))(?:[5-9]|\d\d) / \d+(?: days)? / \d.*[a-z]"
     r"|^(?!10 / 1?\d )\d\d / \d+(?: days)?(?: ,)? \d+ [a-z]|^\d - \d+(?: \W)? \d.*[a-z]"
     r"|^[^%]*(?:days|net)[^%]* \d\d+ / \d+(?! %)\b|^\d?\d[05](?: / \d?\d[05]){2,}$", _IN_PARTS),
    (r"(?:(?:^| )[\d.]+ (?:%|/ \d+(?= (?!/|net$|days net$))).*){2}",
     "has more than one discount. Solve for each with the same net period, and compare them"),
)
"""Runs of tokens that might be read as a discount, and more likely mean something else."""

FAILURES = (
    (rf"^(?=.*[a-z])(?:net )?\d+(?: days)?(?: net)?(?:{_GAP}(?:net )?[1-9]\d+(?: days)?"
     "(?: net)?)+$", _IN_PARTS),
    (f"^(?=.*[%/])(?:{PARTS['discount']})$",
     'does not say when the full price is due. Add that, as in "2/10 net 30"'),
)
"""Why tokens do not fall into parts."""

SAYINGS = {
    "form": 'is not in a form such as "2/10 net 30", "1% 10 net 60", "net 30" or "COD"',
    "word": 'has "{word}" left over, so it is not in a form such as "2/10 net 30" or "COD"',
    "whole": "takes off the whole price or more. A discount must be below 100%",
    "late": "contradicts itself: the discount ends after the invoice is due",
    "net": "the full price {due}",
    "discount": "{percent}% off {early}, or the full price {due}",
    "cut": "{percent}% off {early}",
    "day": "by day {day}",
    "now": "on delivery",
    "": "Day 0 is taken to be the day of delivery. Most suppliers count from the invoice's date, "
    "so if that is earlier, pay that much sooner.",
    "invoice": "The days count from the invoice, which is taken to come with the goods. If it is "
    "dated earlier, pay that much sooner after delivery.",
    "delivery": "The days count from delivery.",
}
# fmt: on
