"""The SQL views, which are a save's public face. Columns may be added, but never renamed or dropped."""

# CROSS JOIN fixes the order of the loops, so that a filter on the turn or the colony becomes a seek.
_COLONY_TURNS = """
    FROM turns t
    CROSS JOIN planets p
    CROSS JOIN colony_turns c ON c.planet = p.id AND c.held
        AND c.turn = (SELECT max(turn) FROM colony_turns WHERE planet = p.id AND turn <= t.turn)
"""
_HEADS = "r.farmers + r.workers + r.scientists + r.conquered_farmers + r.conquered_workers + r.conquered_scientists"


def _each(part: str) -> str:
    """Each turn `t`, with each entry `e` that a part of the world then had."""
    return f"""
        FROM turns t
        CROSS JOIN world w ON w.part = '{part}'
            AND w.turn = (SELECT max(turn) FROM world WHERE part = '{part}' AND turn <= t.turn)
        CROSS JOIN json_each(w.value) e
    """


VIEWS = {
    "empire_history": """
        SELECT turn, colonies, colonists, thousands, treasury, income, food, industry, research,
            freighters, freighters_in_use, government, researching, research_points, tax_rate,
            printf('%.1f', ((SELECT first_stardate FROM calendar) + turn) / 10.0) AS stardate
        FROM empire_turns
    """,
    "ledger_history": """
        SELECT turn, revenue, food_sales, leader_income, other_income,
            upkeep, freighter_upkeep, leader_upkeep, spy_upkeep, ship_upkeep,
            income, bought, sold, written_off, treasury, coalesce(treaty_income, 0) AS treaty_income,
            coalesce(tribute_received, 0) AS tribute_received, coalesce(tribute_paid, 0) AS tribute_paid
        FROM empire_turns LEFT JOIN treaty_turns USING (turn)
    """,
    "colony_history": f"""
        SELECT t.turn AS turn, p.name AS colony, s.name AS system, c.colonists, c.thousands,
            c.farmers, c.workers, c.scientists, c.capacity, c.morale, c.growth, c.food, c.food_imported,
            c.industry, c.pollution, c.research, c.revenue, c.upkeep, c.building, c.progress
        {_COLONY_TURNS}
        CROSS JOIN systems s ON s.id = p.system
    """,
    "population_history": f"""
        SELECT t.turn AS turn, p.name AS colony, r.race, {_HEADS} AS colonists,
            coalesce(1000 * ({_HEADS}) + r.spare, c.thousands) AS thousands,
            r.conquered_farmers + r.conquered_workers + r.conquered_scientists AS conquered
        {_COLONY_TURNS}
        CROSS JOIN populations r ON r.planet = p.id
            AND r.turn = (SELECT max(turn) FROM populations WHERE planet = p.id AND turn <= t.turn)
    """,
    "building_history": """
        SELECT p.name AS colony, b.building, b.turn AS built_turn,
            CASE WHEN NOT b.standing THEN b.turn ELSE
                (SELECT min(turn) FROM buildings WHERE planet = b.planet AND building = b.building AND turn > b.turn)
            END AS removed_turn
        FROM buildings b JOIN planets p ON p.id = b.planet
        WHERE b.raised
    """,
    "tech_history": "SELECT tech, turn FROM techs",
    "transit_history": """
        SELECT t.race, o.name AS origin, d.name AS destination, t.departed AS departed_turn, t.arrives AS arrival_turn,
            coalesce(l.outcome, 'under_way') AS outcome, t.job
        FROM trips t
        CROSS JOIN planets o ON o.id = t.origin
        CROSS JOIN planets d ON d.id = t.destination
        LEFT JOIN landings l ON l.trip = t.id
    """,
    "ship_history": f"""
        SELECT t.turn AS turn, e.value AS ship, s.name AS system, p.name AS colony, NULL AS arrival_turn
        {_COLONY_TURNS}
        CROSS JOIN colony_states k ON k.planet = p.id
            AND k.turn = (SELECT max(turn) FROM colony_states WHERE planet = p.id AND turn <= t.turn)
        CROSS JOIN json_each(k.ships) e
        CROSS JOIN systems s ON s.id = p.system
        UNION ALL
        SELECT t.turn, json_extract(e.value, '$.item'), s.name, NULL, nullif(json_extract(e.value, '$.arrives'), 0)
        {_each("fleet")}
        CROSS JOIN systems s ON s.id = json_extract(e.value, '$.system')
        UNION ALL
        SELECT t.turn, json_extract(e.value, '$[0]'), s.name, p.name, nullif(json_extract(e.value, '$[3]'), 0)
        FROM turns t
        CROSS JOIN empire_states m ON m.turn = (SELECT max(turn) FROM empire_states WHERE turn <= t.turn)
        CROSS JOIN json_each(m.settlers) e
        LEFT JOIN planets p ON p.id = json_extract(e.value, '$[2]')
        CROSS JOIN systems s ON s.id = coalesce(p.system, json_extract(e.value, '$[1]'))
    """,
    "outpost_history": f"""
        SELECT t.turn AS turn, s.name AS system, p.name AS planet
        {_each("outposts")}
        CROSS JOIN systems s ON s.id = json_extract(e.value, '$.system')
        LEFT JOIN planets p ON p.id = json_extract(e.value, '$.planet')
    """,
    "treaty_history": f"""
        SELECT t.turn AS turn, json_extract(e.value, '$.partner') AS partner, json_extract(e.value, '$.kind') AS kind,
            json_extract(e.value, '$.level') AS level, json_extract(e.value, '$.colonists') AS partner_colonists,
            json_extract(e.value, '$.percent') AS percent, json_extract(e.value, '$.received') AS received
        {_each("treaties")}
    """,
    "order_history": """
        SELECT o.turn, o.source, o.kind, p.name AS colony, o.data,
            CASE WHEN o.carried_out THEN 'done' ELSE 'refused' END AS status
        FROM orders o LEFT JOIN planets p ON p.id = o.planet
        UNION ALL
        SELECT o.turn, o.source, o.kind, p.name, o.data, 'pending'
        FROM planned_orders o LEFT JOIN planets p ON p.id = o.planet
    """,
    "pending_orders": """
        SELECT o.id, o.turn, o.source, o.kind, p.name AS colony, o.data
        FROM planned_orders o LEFT JOIN planets p ON p.id = o.planet
    """,
    "event_log": """
        SELECT e.turn, e.seq, e.phase, e.kind, p.name AS colony, e.message, e.data
        FROM events e LEFT JOIN planets p ON p.id = e.planet
    """,
}
