"""Terms and rates in the manner of accounting systems, invoices and banks, each model-labelled."""

# fmt: off
READ = {  # by the discount in per cent, its last day, and the last day of credit
    (0, 0, 0): [
        "COD", "c.o.d.", "Cash on delivery", "Cash on delivery (COD)", "COD - Cash on Delivery",
        "due upon receipt", "Due on receipt", "DUE_ON_RECEIPT", "DueOnReceipt", "net 0", "net cash",
        "Immediate payment", "Payable immediately", "Payable immediately Due net",
        "Pay immediately without deduction", "Payable on receipt of invoice", "Sofort",
        "Sofort fällig", "Sofort zahlbar ohne Abzug", "sofort netto Kasse", "Sofortige Zahlung",
        "Zahlbar sofort nach Erhalt der Rechnung", "Zahlung bei Lieferung", "per Nachnahme",
        "Barzahlung", "À réception", "A RECEPTION DE FACTURE", "Paiement immédiat", "Comptant",
        "Paiement à la livraison", "Payable dès réception", "Règlement au comptant", "0 days",
        "Pay immediately w/o deduction", "Due now",
        "Due upon invoice", "Zahlbar sofort und ohne Abzug",
    ],
    (0, 0, 14): [
        "Payment terms: 14 days", "2 weeks", "14 Tage netto", "Zahlungsziel: 14 Tage",
        "14 Tg. netto", "Zahlbar innerhalb von 14 Tagen ohne Abzug",
        "binnen 14 Tagen ab Rechnungsdatum", "14 Tage nach Rechnungserhalt", "innerhalb 2 Wochen",
        "14 calendar days",
    ],
    (0, 0, 30): [
        "Net 30", "Net30", "N30", "net.30", "Net due in 30 days", "Within 30 days Due net",
        "Within 30 days without deduction", "30-day terms", "Strictly 30 days net",
        "30 days credit", "Net cash 30 days", "30 day(s)", "30 DAYSAFTERBILLDATE",
        "30 days after the invoice date", "Net 30, no discount", "30 Tage rein netto",
        "netto 30 Tage", "sous 30 jours", "30 jours nets", "Net à 30 jours",
        "30 jours date de facture", "30 jours à réception de facture", "30J",
        "Paiement à 30 jours, pas d\N{RIGHT SINGLE QUOTATION MARK}escompte", "dans les 30 jours",
        "NT30", "T/T 30 days", "Net 30 by bank transfer",
    ],
    (0, 0, 45): ["Due in 45 days", "45 days from date of invoice", "Net 45 after delivery"],
    (0, 0, 60): [
        "NET60", "net 60", "n/60", "Net-60", "net 60 days", "60 days", "60 days net", "60 net",
        "60d", "Within 60 days net", "Zahlbar innerhalb von 60 Tagen",
        "Délai de paiement : 60 jours",
    ],
    (0, 0, 90): ["NET_90", "90 jours", "90 Days"],
    (2, 10, 30): [
        "2/10 net 30", "2/10, n/30", "2/10 N30", "2/10net30", "2%/10, Net 30", "2/10/n30",
        "2% 10 days, net 30 days", "2 % 10 - NET 30", "2% discount within 10 days; net 30.",
        "2/10, 30 days net", "2/10 net 30 ROG", " 2/10\N{NO-BREAK SPACE}net\n30 ", "2/10/30 net",
        "2%_10_NET_30", "Net 30 (2% 10 days)", "Net 30 \N{EN DASH} 2% discount if paid in 10 days",
        "10 days 2%, 30 net", "2 percent 10 net 30", "2.00% 10 Net 30", "10T 2% 30T netto",
        "within 10 days 2 % cash discount, within 30 days due net", "2% 10/30 days net",
        "2 % Skonto innerhalb 10 Tagen, 30 Tage netto", "10 Tage 2,00 % Skonto / 30 Tage netto",
        "Zahlbar innerhalb 10 Tagen mit 2% Skonto oder innerhalb 30 Tagen ohne Abzug",
        "Escompte de 2 % pour paiement sous 10 jours, net à 30 jours",
        "30 jours, escompte 2% 10 jours", "2% d'escompte si paiement sous 10 jours, sinon 30 jours",
        "Net 30,2% 10",
        "2_10_NET_30", "2% 10 days, 30 days nett",
    ],
    (2, 14, 30): [
        "14 Tage 2% Skonto, 30 Tage netto", "30 Tage netto, 14 Tage 2 % Skonto",
        "14 Tage -2%, 30 Tage", "14 Tage, 2% Skonto, 30 Tage netto",
        "2% Skonto bei Zahlung binnen 2 Wochen, sonst 30 Tage",
    ],
    (1, 10, 45): ["net 45, 1/10", "Net 45 1% 10"],
    (1, 10, 60): ["1% 10 Net 60", "1%10NET60"],
    (3, 7, 30): ["3-7 net 30"],
    (3, 10, 60): ["60 days, 3% early payment discount under 10 days"],
    (0.5, 15, 45): [
        "1/2% 15 NET 45", "½% 15 net 45", "Net 45 1/2% 15", "0,5 % 15 Tage, 45 Tage netto",
    ],
    (1.5, 15, 45): [
        "1.5/15 net 45", "1,5/15 net 45", "1 1/2% 15 net 45", "1-1/2% 15 N45", "1½/15 n/45",
    ],
    (2.5, 7, 30): ["2.5% settlement discount 7 days, net 30", "2,5 % Skonto 7 Tage, netto 30 Tage"],
    (0.75, 10, 30): ["3/4% 10 net 30"],
    (0.5, 7, 14): [".5% 7d n/14"],
    (2, 30, 30): ["2/30 net 30"],
    (10, 10, 30): [
        "10/10 net 30", "10/10, 30 days net", "10% 10 days, 30 days net",
        "net 30, 10% discount in 10 days",
    ],
    (3, 0, 30): [
        "3/0 net 30", "3% COD, net 30", "3% cash net 30", "sofort 3% Skonto, 30 Tage netto",
    ],
    (3, 0, 0): ["3% on delivery", "3% Skonto bei Barzahlung", "Comptant, escompte 3 %"],
}

REFUSED = {  # by some words of the cause
    "calendar": [
        "net 30 EOM", "2/10 e.o.m.", "2/10th prox net 30", "15 MFI", "end of month", "Net 15th",
        "End of Following Month", "10 Days after End of Next Month", "90 days, on the 10th",
        "20 OFFOLLOWINGMONTH", "1 month", "10 working days", "Net monthly account",
        "30 jours fin de mois", "45 jours FDM", "30 jours le 10", "30JFDM", "10 jours ouvrés",
        "Zahlbar bis Monatsende", "zum 15. des Folgemonats", "netto bis 15.", "14 Werktage",
        "Zahlbar bis 31.01.27",
    ],
    "before delivery": [
        "CIA", "cash in advance", "50% upfront", "Prepaid", "Cash with order", "Pro forma",
        "30% deposit, balance net 30", "20% down, net 30", "Vorkasse", "Vorauskasse 3% Skonto",
        "30 % Anzahlung, Rest 30 Tage", "Acompte de 30 %, solde à 30 jours",
        "Paiement à la commande", "Paiement d'avance", "T/T in advance",
    ],
    "in parts": [
        "15/30/45 days net", "30/60/90", "net 30/60", "30/60 days", "30-60-90 days",
        "7/14/21 days net", "7-14-21 days net", "15/30, 45 days net", "10/20/30 Tage netto",
        "30/60/90 jours", "Net 30, Net 60", "30 days, 60 days", "50% cash, net 30",
        "30% on delivery", "30% Now, Balance 60 Days", "50% 30 days, 50% 60 days",
        "50% net 30, 50% net 60", "50% 30 days, 60 days net", "3 x 30 days",
        "60 days, 40% in 30 days", "30 Tage 50%, 60 Tage netto", "5% due in 10 days, net 30",
        "3 equal installments", "in 3 Raten", "Paiement en 3 fois", "net 90/30/60", "5/10, 15 days",
        "5% on receipt, 95% net 30",
    ],
    "more than one discount": [
        "3/10, 2/20, n/30", "14 days 3%, 30 days 2%, 45 days net", "14 days 3%, 30/2%, 45 net",
        "10 Tage 3% Skonto, 20 Tage 2% Skonto, 30 Tage netto",
        "escompte 2% 10 jours, 1% 20 jours, net 30",
    ],
    "paying late": [
        "Net 30, 1.5% per month late fee", "30 jours, pénalités de retard 10%", "N30, 2% 30 days",
    ],
    "contradicts itself": ["2/30 net 10", "2% 10 net 0", "10 days, 3% discount within 60 days"],
    "below 100%": ["100/10 net 30"],
    "when the full price is due": [
        "2/10", "2% 10 days", "14 Tage 2% Skonto", "escompte 2% sous 8 jours",
    ],
    "two different dates": ["2% 10 days from invoice, net 30 from delivery"],
    "left over": [
        "soon", "Net 30, 2% after 10 days", "Net 30 + 2% 10", "Letter of credit 60 days",
        "not net 30", "60 days after B/L", "30 days from statement", "Cash against documents",
        "30 Tage Lastschrift", "5% Rabatt, 30 Tage netto", "net 30²",
        "net \N{ARABIC-INDIC DIGIT THREE}", "30 giorni",
    ],
    "not in a form": [
        "net -", "net 30.5", "-2/10 net 30", "-30 days", "30", "2% net 30", "2/10/31",
        "net 30 2% 10 45", "Due on receipt, net 30", "10 days 2% 30 days",
        "10 days, 3% discount, 60 days", "net 1,5", "10,5 % Skonto 8 Tage", "Payment terms",
        "net 30 " * 40,
    ],
}

QUOTES = {  # with what a debt of 1 grows to in a year
    **dict.fromkeys(["40% effective", "40% EAR", "AER 40%", "40%apy", "40% UK APR"], 1.4),
    **dict.fromkeys(["40 % effektiv", "40% effective annual rate", "40% compounded yearly"], 1.4),
    **dict.fromkeys(["15.5% APR", "15.5% US APR", "15.5% compounded monthly"], (1 + .155 / 12)**12),
    "12% p.a., compounded quarterly": 1.03**4,
    "36.5% APR (compounded daily)": 1.001**365,
    "10% continuous": 1.1051709180756477,
}
UNQUOTED = ["15.5 APR", "1% per month effective", "-5% EAR", "15,5% APR", "5% APR effective", "EAR"]
# fmt: on
